import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { statementsOf } from '../../src/languages/cmake/blocks';
import { parseCMake, printCMake } from '../../src/languages/cmake/parse';

test("CMake's own modules parse with no error, and are printed back byte for byte", () => {
  const about = execFileSync('cmake', ['--system-information'], { cwd: tmpdir(), encoding: 'utf8' });
  const root = join(/^CMAKE_ROOT "(.*)"$/m.exec(about)![1]!, 'Modules');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(\.cmake|CMakeLists\.txt)$/.test(name),
  );
  expect(names.length).toBeGreaterThan(500);
  const faults = names.flatMap((name) => {
    const text = readFileSync(join(root, name), 'latin1');
    const parsed = parseCMake(text);
    const { error } = statementsOf(parsed);
    // A few are templates, with `@NAME@` in place of a command, which CMake cannot read either.
    const isTemplate = error && text.split('\n')[error.line - 1]!.startsWith('@');
    return (error && !isTemplate) || printCMake(parsed) !== text ? [{ name, error }] : [];
  });
  expect(faults).toEqual([]);
});
