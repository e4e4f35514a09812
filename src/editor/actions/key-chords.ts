type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** Keyboard layouts put these signs on different keys, with or without Shift, so Shift is ignored for them. */
const SIGNS = new Set('?+=-');

/** Latin letters match by character, so AZERTY and Dvorak work. Other letters and digits match by position. */
function keyName({ key, code }: KeyPress): string {
  if (SIGNS.has(key)) return key;
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  if (/^Digit\d$/.test(code)) return code.slice(-1);
  return /^Key[A-Z]$/.test(code) && !/^[ -~]$/.test(key) ? code.slice(-1) : key;
}

export function chordOf(press: KeyPress): string {
  const shift = press.shiftKey && !SIGNS.has(press.key);
  const held = [(press.ctrlKey || press.metaKey) && 'Mod', press.altKey && 'Alt', shift && 'Shift'];
  return [...held.filter(Boolean), keyName(press)].join('+');
}

const KEY_CAPS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ContextMenu: 'Menu',
};

export function describeChord(chord: string): string {
  const named = KEY_CAPS[chord] ?? chord;
  return /Mac|iPhone|iPad/.test(navigator.userAgent)
    ? named.replace('Mod+', '⌘').replace('Shift+', '⇧')
    : named.replace('Mod', 'Ctrl');
}
