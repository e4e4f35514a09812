import type { ComponentProps, ReactNode } from 'react';

/** `look` holds classes of the style sheet, such as `plain small`. */
export function Button({ look, ...rest }: ComponentProps<'button'> & { look: string }): ReactNode {
  return <button type="button" className={`button ${look}`} {...rest} />;
}
