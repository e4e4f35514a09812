export const LINK_PREFIX = 'design-';

/** Matches a link of any version, even a cut one, so that a bad link gets an error and not the example design. */
export function isLinkFragment(hash: string): boolean {
  return /^(#|%23)?(\s|%20)*design(-|%2D)/i.test(hash);
}

/** Whether pasted text holds a link, made by any copy of the editor and perhaps encoded by a mail program. */
export function holdsLink(text: string): boolean {
  return /(^\s*|#|%(25)?23)\s*design(-|%2D)\d/i.test(text);
}
