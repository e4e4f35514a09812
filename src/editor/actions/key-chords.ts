type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** Each layout has these somewhere else, with or without Shift. */
const SIGNS = new Set('?+=-');

/** Latin letters go by what they type, so AZERTY and Dvorak work. Other letters, and digits, go by their place. */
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
