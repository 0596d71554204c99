import { markdownLanguage } from '@codemirror/lang-markdown'
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language'
import { fetchText, showEditor } from './editor'

showEditor(await fetchText(), markdownLanguage, syntaxHighlighting(defaultHighlightStyle))
