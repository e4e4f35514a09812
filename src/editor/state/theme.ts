import { create } from 'zustand';
import { readSetting, writeSetting } from '../browser/web-storage';
import { COLOUR_TOKENS, type Colours } from '../scene/colours';

const KEY = 'targetry.theme';
const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)';

/** Reads the current theme's colours from the style sheet, for drawing on a 2D canvas or in a picture. */
function readColours(): Colours {
  const probe = document.body.appendChild(document.createElement('span'));
  const entries = COLOUR_TOKENS.map((token) => {
    probe.style.color = `var(--${token})`;
    return [token, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(entries) as Colours;
}

export const useColours = create<Colours>(() => ({}) as Colours);

export function startTheme(): void {
  const theme = readSetting('localStorage', KEY);
  if (theme) document.documentElement.dataset.theme = theme;
  useColours.setState(readColours());
  matchMedia(SYSTEM_IS_DARK).addEventListener('change', () => useColours.setState(readColours()));
}

/** A switch to the theme that the system uses clears the setting, so the page follows the system again. */
export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia(SYSTEM_IS_DARK).matches ? 'dark' : 'light';
  const next = (dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  if (next === system) delete dataset.theme;
  else dataset.theme = next;
  writeSetting('localStorage', KEY, dataset.theme);
  useColours.setState(readColours());
}
