import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StreamParser } from '@codemirror/language';
import { cpp } from '@codemirror/legacy-modes/mode/clike';
import { cmake } from '@codemirror/legacy-modes/mode/cmake';
import { json } from '@codemirror/legacy-modes/mode/javascript';
import { python } from '@codemirror/legacy-modes/mode/python';
import { shell } from '@codemirror/legacy-modes/mode/shell';
import { yaml } from '@codemirror/legacy-modes/mode/yaml';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const PARSERS: [names: RegExp, parser: StreamParser<unknown>][] = [
  [/(CMakeLists\.txt|\.cmake)$/i, { ...cmake, languageData: { commentTokens: { line: '#' } } }],
  [/\.([ch](pp|xx|\+\+)?|cc|hh|inl|[it]pp|cppm|ixx|cuh?|mm?|glsl|vert|frag)$/i, cpp],
  [/\.json$/i, json],
  [/\.py$/i, python],
  [/\.(ba)?sh$/i, shell],
  [/\.ya?ml$/i, yaml],
];

export function languageFor(path: string): Extension {
  const [, parser] = PARSERS.find(([names]) => names.test(path.replace(/\.in$/, ''))) ?? [];
  return parser ? StreamLanguage.define(parser) : [];
}

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--text-muted)' },
  { tag: [tags.keyword, tags.definition(tags.variableName)], color: 'var(--violet)' },
  { tag: tags.string, color: 'var(--green)' },
  { tag: [tags.number, tags.atom, tags.special(tags.variableName)], color: 'var(--orange)' },
  { tag: [tags.typeName, tags.meta], color: 'var(--teal)' },
]);

const CONTROL = {
  border: '1px solid var(--border-strong)',
  borderRadius: 'var(--radius)',
  background: 'var(--surface)',
  color: 'inherit',
  fontSize: 'var(--size-small)',
};

/** The page's design tokens reach into the shadow root, so light and dark follow by themselves. */
export const CODE_THEME: Extension = [
  syntaxHighlighting(COLOURS),
  EditorView.theme({
    '&': { height: '100%', minHeight: 'inherit', maxHeight: 'inherit' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { flex: '1', font: 'inherit', overflow: 'auto', scrollbarWidth: 'thin' },
    '.cm-content': { padding: 'var(--space-2) 0', caretColor: 'var(--text)' },
    '.cm-line': { padding: '0 var(--space-2)' },
    '.cm-gutters': {
      border: '0',
      paddingLeft: 'var(--space-2)',
      background: 'var(--surface-sunken)',
      color: 'var(--text-muted)',
    },
    '.cm-panels': {
      borderColor: 'var(--border)',
      background: 'var(--surface)',
      color: 'inherit',
      fontFamily: 'var(--font)',
    },
    '.cm-textfield, .cm-button': CONTROL,
    '.cm-search [name=close]': { color: 'inherit' },
    '.cm-searchMatch': { background: 'var(--warning-soft)' },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-soft)' },
  }),
];
