export const LINK_PREFIX = 'design-';

/** True for any version of link, whole or not, so that a bad one gets an error and not the example. */
export function isLinkFragment(hash: string): boolean {
  return /^(#|%23)?(\s|%20)*design(-|%2D)/i.test(hash);
}
