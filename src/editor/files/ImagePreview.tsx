import { useCallback, type ReactNode } from 'react';
import type { Content } from '../../design/schema';
import { contentBytes } from '../../util/content';
import { extension } from '../../util/paths';

const IMAGE_TYPES = new Map([
  ...['png', 'jpeg', 'gif', 'webp', 'avif', 'bmp'].map((name): [string, string] => [name, `image/${name}`]),
  ['jpg', 'image/jpeg'],
  ['ico', 'image/x-icon'],
  ['svg', 'image/svg+xml'],
]);

export function imageType(path: string): string | undefined {
  return IMAGE_TYPES.get(extension(path).toLowerCase());
}

interface Props {
  alt?: string;
  path: string;
  content: Content;
  className: string;
}

export function ImagePreview({ path, content, className, alt = `Preview of ${path}` }: Props): ReactNode {
  const load = useCallback(
    (image: HTMLImageElement) => {
      const url = URL.createObjectURL(
        new Blob([contentBytes(content) as BlobPart], { type: imageType(path) }),
      );
      const release = (): void => URL.revokeObjectURL(url);
      // The URL is revoked after loading, so that an SVG cannot be opened as a page of this site.
      image.addEventListener('load', release, { once: true });
      image.src = url;
      return release;
    },
    [path, content],
  );
  return <img ref={load} className={className} alt={alt} />;
}
