import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromJSONSchema } from 'zod';
import { anyDesign, mutated } from '../../tests/support/arbitraries';
import { LIMITS } from '../design/schema/limits';
import { writeDesign } from '../design/schema/print-json';
import { readDesignFile } from './design-file';
import { jsonSchema } from './json-schema';
import { ReadError } from './read-error';

const CLEAN = `{
  "format": 3,
  "project": { "name": "demo", "description": "Café 😀", "cxxStandard": 17 },
  "nodes": [
    { "kind": "executable", "name": "app", "dir": "tools/app", "position": { "x": 12, "y": 0 } },
    { "kind": "library", "name": "core", "type": "shared", "defines": ["SEP=\\\\n"],
      "sources": ["src/a.cpp", { "value": "src/b.cpp", "when": { "config": ["Debug"] } }] },
    { "kind": "resources", "name": "assets", "files": { "text/hi.txt": "a\\\\b" } }
  ],
  "edges": [{ "from": "app", "to": "core", "scope": "public" }]
}
`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const withNodes = (nodes, edges = []) => JSON.stringify({ format: 3, project: { name: 'p' }, nodes, edges });

function refusal(input) {
  try {
    readDesignFile(input);
  } catch (error) {
    expect(error).toBeInstanceOf(ReadError);
    return error.message;
  }
  throw new Error('The input was accepted.');
}

test('the clean file reads as written', () => {
  const design = readDesignFile(CLEAN);
  expect(design.project.description).toBe('Café 😀');
  expect(design.nodes.map((node) => node.id)).toEqual(['app', 'core', 'assets']);
  expect(design.nodes[1].defines).toEqual(['SEP=\\n']);
  expect(design.nodes[2].files).toEqual({ 'text/hi.txt': 'a\\b' });
  expect(design.edges).toEqual([{ id: 'e1', from: 'app', to: 'core', scope: 'public' }]);
});

test.each(
  Object.entries({
    'UTF-8 bytes': Buffer.from(CLEAN),
    'a byte-order mark': Buffer.from(`\uFEFF${CLEAN}`),
    'a byte-order mark in a string': `\uFEFF${CLEAN}`,
    'UTF-16 LE': utf16(`\uFEFF${CLEAN}`),
    'UTF-16 BE': utf16(`\uFEFF${CLEAN}`).swap16(),
    'UTF-16 LE with no mark': utf16(CLEAN),
    'UTF-16 BE with no mark': utf16(CLEAN).swap16(),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    comments: `// mine\n${CLEAN.replace('"nodes"', '/* all */ "nodes"')}`,
    'trailing commas': CLEAN.replace('"public" }]', '"public", },],'),
    'choices in another case': CLEAN.replace('shared', 'Shared')
      .replace('library', 'LIBRARY')
      .replace('Debug', 'debug')
      .replace('public', 'PUBLIC'),
    'a standard in quotes': CLEAN.replace('17', '"17"'),
    'a position in quotes': CLEAN.replace('12', '"12"'),
    'null for a field': CLEAN.replace('"name": "app"', '"name": "app", "id": null, "files": null'),
    'a code fence': `\`\`\`json\n${CLEAN}\`\`\`\n`,
    backslashes: CLEAN.replaceAll('/', '\\\\'),
    'fractional positions': CLEAN.replace('"x": 12, "y": 0', '"x": 11.6, "y": -0.2'),
    'a $schema': CLEAN.replace('{', '{ "$schema": "targetry.schema.json",'),
    'defaults spelt out': CLEAN.replace('"name": "app"', '"name": "app", "id": "app", "install": true'),
  }),
)('%s gives the same design', (_, input) => {
  expect(readDesignFile(input)).toStrictEqual(readDesignFile(CLEAN));
});

describe('a fault is named with its place and its cause', () => {
  test.each([
    [
      '"type"',
      '"tpye"',
      'Line 6, column 42, at nodes[1].tpye: "tpye" is not a key here. Did you mean "type"?',
    ],
    [
      '"shared"',
      '"sharde"',
      'Line 6, column 50, at nodes[1].type: "sharde" is not a choice here. Did you mean "shared"?',
    ],
    ['"executable"', '"exe"', 'at nodes[0].kind: "exe" is not a choice here. Did you mean "executable"?'],
    [
      '"kind"',
      '"Kind"',
      'Line 5, column 5, at nodes[0]: the key "kind" is missing. Is "Kind" meant to be it?',
    ],
    [
      '"to": "core"',
      '"to": "croe"',
      'Line 10, column 36, at edges[0].to: there is no node "croe". Did you mean "core"?',
    ],
    ['"name": "core"', '"name": "core", "id": "n2"', 'by its id, and "core" is a name. Did you mean "n2"?'],
    [
      '"Debug"',
      '"Debgu"',
      'at nodes[1].sources[1].when.config[0]: "Debgu" is not a choice here. Did you mean "Debug"?',
    ],
    ['"name": "demo", ', '', 'Line 3, column 14, at project: the key "name" is missing.'],
    [
      '17',
      '18',
      'at project.cxxStandard: 18 is not a choice here. The choices are: 11, 14, 17, 20, 23, 26, default.',
    ],
    ['"x": 12', '"x": 1e999', 'at nodes[0].position.x: expected a number, but found Infinity.'],
    ['"src/a.cpp"', 'null', 'expected text in double quotes or an object in { }, but found null.'],
    ['"a\\\\b"', '{ "base64": "a" }', 'at nodes[2].files["text/hi.txt"].base64: this is not valid base64.'],
    ['"type"', '"name": "x", "type"', 'Line 6, column 42: the key "name" is given twice.'],
    ['"text/hi.txt"', '"text\\\\hi.txt": "", "text/hi.txt"', 'this is the same file as "text\\\\hi.txt"'],
    ['src/a.cpp', 'src\\a.cpp', 'Line 7, column 19: a backslash starts an escape'],
    ['"format": 3,', '"format": 3', 'Line 3, column 3: a comma is missing'],
    ['"demo"', '“demo”', 'Line 3, column 24: JSON does not allow this'],
    ['  "nodes"', '\u00a0"nodes"', 'Line 4, column 1: JSON does not allow the invisible character U+00A0'],
    ['  "nodes"', '<<<<<<< HEAD\n"nodes"', 'Line 4, column 1: this is a merge conflict marker'],
    [
      '"format": 3',
      '"future": 1, "format": 4',
      'format 4, and this version of Targetry reads format 3. Upgrade',
    ],
    ['"format": 3', '"__proto__": {}, "format": 3', '"__proto__" is not a key here'],
  ])('%s as %s', (from, to, message) => {
    expect(refusal(CLEAN.replace(from, to))).toContain(message);
  });

  test('an empty, cut or foreign file', () => {
    expect(refusal('')).toContain('the file holds no design');
    expect(refusal(CLEAN.slice(0, CLEAN.indexOf('"edges"')))).toContain('ends in the middle');
    expect(refusal('{ "name": "a-package" }')).toContain('not a Targetry design');
  });

  test('a legacy code page is refused at its first such letter', () => {
    expect(refusal(Buffer.from(CLEAN, 'latin1'))).toMatch(
      /^Line 3, column 51: this is not UTF-8.*legacy code page/,
    );
  });

  test('an id given twice', () => {
    const nodes = ['a', 'b'].map((name) => ({ kind: 'library', name, id: 'x' }));
    expect(refusal(withNodes(nodes))).toContain('at nodes[1].id: "x" is already the id of nodes[0]');
  });
});

test('two nodes with one name open, and edges go to the first', () => {
  const twin = { kind: 'library', name: 'core' };
  const { nodes, edges } = readDesignFile(withNodes([twin, twin], [{ from: 'core', to: 'core' }]));
  expect(nodes.map((node) => node.name)).toEqual(['core', 'core']);
  expect(nodes[1].id).not.toBe(nodes[0].id);
  expect(edges[0].to).toBe(nodes[0].id);
});

test('files named __proto__ and constructor survive', () => {
  const text = CLEAN.replace('"text/hi.txt"', '"__proto__": { "base64": "AA==" }, "constructor"');
  const { files } = readDesignFile(writeDesign(readDesignFile(text))).nodes[2];
  expect(Object.entries(files)).toEqual([
    ['__proto__', { base64: 'AA==' }],
    ['constructor', 'a\\b'],
  ]);
});

describe('limits', () => {
  const nodes = (length) => Array.from({ length }, (_, i) => ({ kind: 'library', name: `n${i}` }));
  const edges = (length) => Array.from({ length }, () => ({ from: 'n0', to: 'n1' }));

  test('a design at the limits opens', () => {
    const design = readDesignFile(withNodes(nodes(LIMITS.nodes), edges(LIMITS.edges)));
    expect([design.nodes.length, design.edges.length]).toEqual([10_000, 100_000]);
  });

  test('a 20 MB attached file opens', () => {
    const base64 = Buffer.alloc(20e6, 'data').toString('base64');
    const design = readDesignFile(withNodes([{ kind: 'resources', name: 'a', files: { big: { base64 } } }]));
    expect(design.nodes[0].files.big.base64 === base64).toBe(true);
  });

  test('one past each limit is refused by name', () => {
    expect(refusal(withNodes(nodes(10_001)))).toContain('more than 10,000 nodes');
    expect(refusal(withNodes(nodes(2), edges(100_001)))).toContain('more than 100,000 edges');
    expect(refusal(new Uint8Array(LIMITS.fileBytes + 1))).toContain('64 MiB');
    expect(refusal(`[${'{},'.repeat(LIMITS.values)}]`)).toContain('more than 4,000,000 values');
    expect(refusal('['.repeat(1e6))).toContain('column 33: this is nested more than 32 deep');
  });
});

test('any design, written and read, is the same design', () => {
  fc.assert(
    fc.property(anyDesign, (design) => {
      const text = writeDesign(design);
      expect(readDesignFile(Buffer.from(text))).toEqual(design);
      expect(writeDesign(readDesignFile(text))).toBe(text);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a damaged file gives a design that the schema accepts, or a one-line message', () => {
  const schema = fromJSONSchema(JSON.parse(JSON.stringify(jsonSchema())));
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(mutated(Buffer.from(CLEAN)), (bytes) => {
      let design;
      try {
        design = readDesignFile(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(ReadError);
        expect(error.message).not.toMatch(/\n|undefined|\[object/);
        outcomes.refused++;
        return;
      }
      schema.parse(JSON.parse(writeDesign(design)));
      outcomes.read++;
    }),
    { seed: 2, numRuns: 4000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(10);
});
