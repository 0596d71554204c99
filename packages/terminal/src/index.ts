export { drawGraph } from './draw-graph'
export { counted, ownTerminal, printable, progressOn, type Stream, type Terminal } from './terminal'
