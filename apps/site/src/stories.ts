export interface Story {
  title: string
  /** The three buttons. */
  steps: [string, string, string]
  /** What to say before the first step, and after each. */
  captions: [string, string, string, string]
}

export const STORIES = {
  wiki: {
    title: 'Wiki',
    steps: ['Go offline', 'Edit on both', 'Rejoin'],
    captions: [
      'Each device below has its own copy of the data. Type in one and watch the other, or make a conflict in three clicks.',
      'Both devices have the same page, and are now offline.',
      'Each has changed the page, and saved it without the hub. In one place their edits collide.',
      'What could be merged is merged. Where the edits collided, both inboxes show base, yours and theirs. Resolve it on either device.',
    ],
  },
  calendar: {
    title: 'Calendar',
    steps: ['Go offline', 'Book on both', 'Rejoin'],
    captions: [
      'Each device below has its own copy of the bookings. Book on one and watch the other, or make a conflict in three clicks.',
      'Both devices see the same free rooms, and are now offline.',
      'Each has booked rooms without knowing of the other. The bookings are tentative, and some of them clash.',
      'No room is booked twice, and bookings have made way for each other. The inbox says what moved, what was dropped, and why.',
    ],
  },
} satisfies Record<string, Story>

export type AppName = keyof typeof STORIES
