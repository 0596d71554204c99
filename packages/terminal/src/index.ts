export { drawGraph } from './draw-graph'
export { counted, printable, progressOn, type Stream, type Terminal } from './terminal'
