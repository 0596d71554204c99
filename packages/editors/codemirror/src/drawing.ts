// Peers are drawn in a layer over the text. Nothing enters the editable DOM, where it would upset input methods and screen readers.

import { EditorSelection, type Extension } from '@codemirror/state'
import { EditorView, type LayerMarker, layer, RectangleMarker } from '@codemirror/view'
import { type Peer, peersField } from './peers'

/** Each has a contrast of at least 4.5 with the white of a name, and of 3 with a white or a near-black page. */
const COLOURS = ['#d1342f', '#b85c00', '#7d7600', '#1f8738', '#00838a', '#2571dc', '#8a55e0', '#c93294']
/** Room for a name, in pixels. With less above or to the right of its cursor, it goes to the other side. */
const NAME = { height: 14, width: 120 }

/** The same for a name on every device. */
export function colourOf(name: string): string {
  let hash = 0
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 31) + name.charCodeAt(i)) >>> 0
  return COLOURS[hash % COLOURS.length]
}

class PeerMarker implements LayerMarker {
  constructor(
    readonly box: RectangleMarker,
    readonly name: string,
    /** The classes of the name, where it is shown. */
    readonly label?: string,
  ) {}

  eq(other: PeerMarker): boolean {
    return this.box.eq(other.box) && this.name === other.name && this.label === other.label
  }

  draw(): HTMLElement {
    const element = this.box.draw()
    element.style.setProperty('--peer', colourOf(this.name))
    if (this.label) {
      const label = element.appendChild(element.ownerDocument.createElement('span'))
      label.className = this.label
      label.textContent = this.name
    }
    return element
  }

  update(element: HTMLElement, old: PeerMarker): boolean {
    return this.name === old.name && this.label === old.label && this.box.update(element, old.box)
  }
}

function markersOf(view: EditorView, { name, ranges }: Peer): PeerMarker[] {
  return ranges.flatMap((range, index) => {
    const selected = range.empty ? [] : RectangleMarker.forRange(view, 'cm-peerSelection', range)
    const isInView = range.head >= view.viewport.from && range.head <= view.viewport.to
    const carets = isInView ? RectangleMarker.forRange(view, 'cm-peerCursor', EditorSelection.cursor(range.head)) : []
    return [
      ...selected.map((box) => new PeerMarker(box, name)),
      ...carets.map((box) => new PeerMarker(box, name, index === 0 ? labelFor(view, box) : undefined)),
    ]
  })
}

function labelFor({ scrollDOM }: EditorView, { top, left }: RectangleMarker): string {
  const below = top < NAME.height ? ' cm-peerName-below' : ''
  const before = left > Math.max(NAME.width, scrollDOM.clientWidth - NAME.width) ? ' cm-peerName-before' : ''
  return `cm-peerName${below}${before}`
}

export const drawing: Extension = [
  layer({
    above: true,
    class: 'cm-peerLayer',
    markers: (view) => view.state.field(peersField, false)?.flatMap((peer) => markersOf(view, peer)) ?? [],
    update: ({ state, startState, viewportChanged }) =>
      viewportChanged || state.field(peersField, false) !== startState.field(peersField, false),
  }),
  EditorView.baseTheme({
    '.cm-peerLayer': { pointerEvents: 'none' },
    '.cm-peerSelection': { background: 'var(--peer)', opacity: 0.25 },
    '.cm-peerCursor': { borderLeft: '2px solid var(--peer)', marginLeft: '-1px' },
    '.cm-peerName': {
      position: 'absolute',
      bottom: '100%',
      left: '-2px',
      boxSizing: 'border-box',
      maxWidth: `${NAME.width}px`,
      padding: '0 4px',
      overflow: 'hidden',
      borderRadius: '3px',
      background: 'var(--peer)',
      color: 'white',
      font: `600 11px/${NAME.height}px system-ui, sans-serif`,
      textOverflow: 'ellipsis',
      whiteSpace: 'nowrap',
      userSelect: 'none',
    },
    '.cm-peerName-below': { bottom: 'auto', top: '100%' },
    '.cm-peerName-before': { left: 'auto', right: 0 },
  }),
]
