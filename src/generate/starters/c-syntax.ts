/** Text as a C string literal. Anything beyond printable ASCII becomes its UTF-8 bytes, whatever the compiler's charset. */
export function cString(text: string): string {
  const escaped = text.replace(/["\\]|\?(?=\?)|(?<=\?)\?|[^ -~]/gu, (found) =>
    /["\\?]/.test(found)
      ? `\\${found}`
      : [...new TextEncoder().encode(found)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  return `"${escaped}"`;
}

/** How to spell the standard library: as C++ does, or in the C that both languages accept. */
export interface Dialect {
  isCxx: boolean;
  std: string;
  noParameters: string;
  stdio: string;
}

export const CXX: Dialect = { isCxx: true, std: 'std::', noParameters: '()', stdio: 'cstdio' };
export const C: Dialect = { isCxx: false, std: '', noParameters: '(void)', stdio: 'stdio.h' };

function indent(lines: string[]): string[] {
  return lines.map((line) => (line === '' || line.startsWith('#') ? line : `  ${line}`));
}

export function braces(opening: string, body: string[]): string[] {
  return [`${opening} {`.trimStart(), ...indent(body), '}'];
}

export function withCLinkage(declarations: string[]): string[] {
  return [
    '#ifdef __cplusplus',
    'extern "C" {',
    '#endif',
    '',
    ...declarations,
    '',
    '#ifdef __cplusplus',
    '}',
    '#endif',
  ];
}

export function includeLines(names: string[]): string[] {
  return [...new Set(names)].map((name) => `#include <${name}>`);
}

export function sourceText(sections: string[][]): string {
  const given = sections.filter((section) => section.length > 0);
  return `${given.map((section) => section.join('\n')).join('\n\n')}\n`;
}
