import { fetchText, showEditor } from './editor'

showEditor(await fetchText())
