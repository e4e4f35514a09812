// The address at which everyone can reach the editor. Share links start with it.

export const PUBLIC_URL_SETTING = 'TARGETRY_PUBLIC_URL';

/** The page carries the address in a meta element of this name. */
export const PUBLIC_URL_META = 'public-url';

const META = new RegExp(`<meta name="${PUBLIC_URL_META}" content="([^"]*)"`);

/** Checks the setting's value. An empty one means that there is no public address. */
export function readPublicUrl(setting: string | undefined): string | undefined {
  const typed = setting?.trim();
  if (!typed) return undefined;
  if (!/^https?:\/\//i.test(typed) || !URL.canParse(typed))
    throw new Error(
      `${PUBLIC_URL_SETTING} needs the address of the editor, starting with http:// or https://, and is "${typed}".`,
    );
  const url = new URL(typed);
  if (url.username || url.password)
    throw new Error(`${PUBLIC_URL_SETTING} holds a user name or password, which every link would give away.`);
  url.hash = '';
  // The site's own addresses are relative, so that of its folder must end in a slash.
  if (!/(\/|\.html?)$/.test(url.pathname)) url.pathname += '/';
  return url.href;
}

export function withPublicUrl(page: string, url: string): string {
  const content = url.replaceAll('&', '&amp;').replaceAll('"', '%22');
  return page.replace(META, () => `<meta name="${PUBLIC_URL_META}" content="${content}"`);
}

export function publicUrlIn(page: string): string | undefined {
  return META.exec(page)?.[1]?.replaceAll('&amp;', '&') || undefined;
}

/** Whether the name means another machine, or none, to someone elsewhere. */
export function isPrivateHost(hostname: string): boolean {
  const isPrivateIp = /^(0|10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2,3}$|^\[(::1?\]|f[cde])/;
  return isPrivateIp.test(hostname) || /^[^.[]+$|\.(localhost|local|internal)$/.test(hostname);
}
