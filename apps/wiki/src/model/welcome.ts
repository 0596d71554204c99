// Every device creates this page with `initial`, so all share one first version. That makes the content part of the
// stored format: a device with another wording would add it beside this one. A new wording needs a new id.

export const WELCOME = {
  id: 'welcome',
  title: 'Welcome',
  text: `This wiki is kept on your device, so it works **with or without a connection**. Edit this page: everyone who has it open sees your cursor.

## Write

Pages are Markdown. Two brackets link to a page, and a link to one that is missing creates it. Try [[My first page]] in the preview.

- Click the title to rename a page. Links to it keep working.
- Drag a page in the list to move it, or choose *Move* in the page's menu.
- *Import* takes Markdown files, or a zip of them.

## Work apart

1. Switch **Offline** on, and change a word here.
2. Change the same word in another browser.
3. Switch **Offline** off again.

Edits in different places merge by themselves. Where they collide, the **Inbox** shows base, yours and theirs, and one click settles it. **History** draws how the versions parted and joined.

| The bar says | Your work is |
|---|---|
| Saved | on this device |
| Synced | on the hub |
| Final | on the hub for good |
`,
}
