import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { toBase64 } from '../../util/content';
import { resolve, type CodeNode } from '../graph';
import type { Content } from '../schema';
import { primarySources, startsAtWinMain } from './program-main';

const latin1 = (text: string): Content => ({
  base64: toBase64(Uint8Array.from(text, (each) => each.charCodeAt(0))),
});
const SELF_TEST = '#ifdef SELF_TEST\nint main() {}\n#endif';

// prettier-ignore
test.each<[holder: 'starter' | 'user', path: string, content: Content, defines?: string[]]>([
  ['starter', 'a.cpp', '// Called from main().\nint a() { return 1; }'],
  ['starter', 'a.cpp', 'const char* usage = "int main() {}";'],
  ['starter', 'a.cpp', 'int main();\nint again() { return main(); }'],
  ['starter', 'a.cpp', 'struct App { int main() { return IS_MAIN; } };'],
  ['starter', 'a.cpp', latin1('// Für main()\nint a;')],
  ['starter', 'a.cpp', SELF_TEST],
  ['starter', 'a.cpp', '#ifndef NO_MAIN\nint main() {}\n#endif', ['NO_MAIN']],
  ['starter', 'main.cpp', '#include <cstdio>\n// int main() {}'],
  ['starter', 'a.f90', '! The main program is in C.\nsubroutine main()\nend'],
  ['starter', 'a.S', '/*\nmain: calls this\n*/\na: ret'],
  ['user', 'a.cpp', SELF_TEST, ['SELF_TEST']],
  ['user', 'a.cpp', latin1('// Für\nint main() {}')],
  ['user', 'a.cpp', '#ifdef _WIN32\nint WinMain(H a) {}\n#else\nint main() {}\n#endif'],
  ['user', 'a.cpp', '#include <QtTest>\nQTEST_MAIN(Suite)'],
  ['user', 'a.cpp', '#include "entry.h"'],
  ['user', 'main.cpp', '#include <wx/wx.h>\nwxIMPLEMENT_APP(App);'],
  ['user', 'a.f90', 'Program demo\nend'],
  ['user', 'a.S', '.globl main\nmain: ret'],
  ['user', 'a.mm', '@interface A\n@end\nint main() {}'],
])('the %s has main beside %s: %j %j', (holder, path, content, defines) => {
  const files = { [path]: content, 'entry.h': 'int main() {}' };
  const graph = resolve(sketch([['executable app', { sources: ['starter.cpp', path], files, defines }]]));
  expect(primarySources(graph, graph.nodes[0] as CodeNode).map(({ value }) => value)).toEqual(
    holder === 'starter' ? ['starter.cpp'] : [],
  );
});

test.each([
  ['// Not WinMain().\nint main() {}', false],
  ['int WINAPI wWinMain(H a) {}', true],
  ['wxIMPLEMENT_APP(App);', true],
])('%j starts at WinMain: %s', (text, expected) => {
  const graph = resolve(sketch([['executable app', { files: { 'src/main.cpp': text } }]]));
  expect(startsAtWinMain(graph, graph.nodes[0] as CodeNode)).toBe(expected);
});
