import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react';
import { CODE_THEME, languageFor } from './code-style';

interface Props {
  /** A `file` fills its panel and takes Tab for indenting. A `field` grows with its text, and lets Tab move on. */
  look: 'file' | 'field';
  label: string;
  /** Its name tells the language. */
  path: string;
  text: string;
  /** `gesture` joins the keystrokes of one word into one undo step. */
  onChange: (text: string, gesture: string) => void;
}

/** Mod+Enter downloads the zip. Undo is the design's, so the editor keeps no history of its own. */
const KEYS = defaultKeymap.filter(({ key }) => key !== 'Mod-Enter');

let wordsTyped = 0;

function startsNewStep({ transactions, changes }: ViewUpdate): boolean {
  let isInWord = transactions.every((each) => each.isUserEvent('input.type') || each.isUserEvent('delete'));
  changes.iterChanges((_from, _to, _newFrom, _newTo, typed) => (isInWord &&= !/\s/.test(typed.toString())));
  return !isInWord;
}

/** Replaces only the part that differs, and puts the caret after it, so that an undo shows where it happened. */
function showText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old === text) return;
  let [from, kept] = [0, 0];
  const common = Math.min(old.length, text.length);
  while (from < common && old[from] === text[from]) from++;
  while (kept < common - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  view.dispatch({
    changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
    selection: { anchor: text.length - kept },
    scrollIntoView: view.hasFocus,
  });
}

/** Left to type over a selection, Chromium keeps its colour in a style attribute, which the security policy forbids. */
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

function extensionsFor(look: Props['look'], label: string, path: string, text: string): Extension {
  const leaving: Record<string, string> =
    look === 'file' ? { 'aria-description': 'Press Escape and then Tab to leave the editor.' } : {};
  return [
    CODE_THEME,
    TYPING_OVER,
    languageFor(path),
    highlightSpecialChars(),
    bracketMatching(),
    indentOnInput(),
    // New lines are indented as the file's first indented line is.
    indentUnit.of(/^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  '),
    EditorState.tabSize.of(4),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0', ...leaving }),
    keymap.of(look === 'file' ? [...KEYS, ...searchKeymap, indentWithTab] : KEYS),
    look === 'file' ? lineNumbers() : EditorView.lineWrapping,
  ];
}

export default function CodeMirror({ look, label, path, text, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  // The editor turns every line ending into \n, so the file's own ending is restored on each change.
  const shown = text.replace(/\r\n?/g, '\n');
  const currentText = useEffectEvent(() => shown);
  const onUpdate = useEffectEvent((update: ViewUpdate) => {
    const typed = update.docChanged ? update.state.doc.toString() : shown;
    if (typed === shown) return;
    if (startsNewStep(update)) wordsTyped++;
    onChange(text.includes('\r\n') ? typed.replaceAll('\n', '\r\n') : typed, `${label} ${wordsTyped}`);
  });
  useEffect(() => {
    // In a document CodeMirror adds a style element, which the page's security policy forbids. In a shadow root it does not.
    const root = host.current!.shadowRoot ?? host.current!.attachShadow({ mode: 'open' });
    const extensions = [
      extensionsFor(look, label, path, currentText()),
      EditorView.updateListener.of((update) => onUpdate(update)),
    ];
    const created = new EditorView({ doc: currentText(), extensions, root, parent: root });
    view.current = created;
    return () => created.destroy();
  }, [look, label, path]);
  useLayoutEffect(() => void (view.current && showText(view.current, shown)), [shown]);
  return <div ref={host} className="code-editor" data-look={look} />;
}
