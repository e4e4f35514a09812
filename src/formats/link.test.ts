import { crc32, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyDesign, mutated } from '../../tests/support/arbitraries';
import { fromFileForm } from '../design/schema/file-form';
import { writeDesign } from '../design/schema/print-json';
import { toBase64 } from '../util/content';
import { CHAT_LIMIT, readLink, writeLink } from './link';
import { isLinkFragment } from './link-prefix';
import { ReadError } from './read-error';

const BASE = 'https://tools.example.org/build/targetry/';
const WORDS =
  `audio render physics network script editor shader texture mesh input window logging config crypto parser
  lexer codegen storage cache query planner index proto client server gateway metrics trace alloc thread json
  image font scene terrain vulkan socket http auth billing search math geometry platform replay console`.split(
    /\s+/,
  );

function random(seed) {
  return (below) =>
    (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) && Math.floor((seed / 2 ** 32) * below);
}

/** As drawn in the editor: every node was renamed, so it has an id of its own. */
function drawnDesign(nodeCount, edgeCount, seed) {
  const next = random(seed);
  const pick = (list) => list[next(list.length)];
  const nodes = Array.from({ length: nodeCount }, (_, index) => {
    const [kind, type, first] = pick([
      ['executable', undefined, 'app'],
      ['test', undefined, 'unit_tests'],
      ['resources', undefined, 'assets'],
      ['library', undefined, 'core'],
      ['library', 'shared', 'engine'],
      ['library', 'object', 'parts'],
      ['library', 'interface', 'utils'],
    ]);
    const position = { x: next(6000) - 3000, y: next(6000) - 3000 };
    return { kind, type, id: `${first}${index}`, name: `${pick(WORDS)}_${pick(WORDS)}`, position };
  });
  const edges = Array.from({ length: edgeCount }, () => ({
    from: pick(nodes).id,
    to: pick(nodes).id,
    scope: pick(['private', 'public', 'interface']),
  }));
  return fromFileForm({ format: 3, project: { name: 'night_harbour', version: '1.4.2' }, nodes, edges });
}

/** A link with a sound checksum around any content, made without the code under test. */
function linkAround(json) {
  const data = deflateRawSync(json).toString('base64url');
  const body = data + crc32(data).toString(36).padStart(7, '0');
  return `#design-1-${body.length}-${body}`;
}

const design = drawnDesign(10, 15, 1);
const { url } = writeLink(design, BASE);

test.each([
  [10, 15, 700],
  [50, 100, CHAT_LIMIT],
])('%i nodes with %i edges take at most %i characters', (nodes, edges, most) => {
  const lengths = Array.from(
    { length: 20 },
    (_, seed) => writeLink(drawnDesign(nodes, edges, seed), BASE).url.length,
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(most);
});

test('any design comes back from its link, with its order and ids', () => {
  fc.assert(
    fc.property(anyDesign, (design) => {
      const back = readLink(writeLink(design, BASE).url);
      expect(back).toEqual(design);
      expect(writeDesign(back)).toBe(writeDesign(design));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('a link of version 1 opens for ever', () => {
  const pinned =
    '#design-1-319-NVC7bsMwDPwXzmrRBEFRGOjQrWP31IMs0Y1aWRIo2bFh-IP6HfmxkDKySIfj4-64Qh9p0AWag4JE8RcN4xWCHhAasDhEUNB7PUXK0JyZmZjwbkJoNwUhWmR-hT8XrNRxRjMW3XmsbR1pWhgR5jiS4d6Wh-ryM-iUuGQiSa_OGUstz1x74X_h_-kkyMnqMHrPs0dpKUuSDTuVL5rQCt07L252vj4rkL6Kv05nfD1xpI-vt3dg57f_5zJzVvh03wE2CYP2Zw_TUxzEhBLxEhke1JFhNrHqQho774xIXi8YHoo8WA_1uFPLW7c70p3eguh';
  expect(readLink(pinned)).toEqual({
    project: { name: 'demo', flavors: ['dev', 'live'], cpack: true },
    nodes: [
      { kind: 'executable', id: 'app', name: 'app', position: { x: 0, y: -40 } },
      { kind: 'library', id: 'n2', name: 'core', type: 'shared' },
      {
        kind: 'resources',
        id: 'assets',
        name: 'assets',
        files: { 'é.txt': 'Hi\n', raw: { base64: 'AP8=' } },
      },
    ],
    edges: [
      { id: 'e1', from: 'app', to: 'n2', scope: 'public' },
      { id: 'e2', from: 'app', to: 'assets', when: { flavor: ['dev'] } },
    ],
  });
});

test('the fragment of the base is replaced, and the rest is kept', () => {
  expect(writeLink(design, `${BASE}?a=1#old`).url).toBe(url.replace('#', '?a=1#'));
});

const wrapped = (separator) => url.match(/.{1,44}/g).join(separator);

test.each(
  Object.entries({
    'the fragment alone': new URL(url).hash,
    'the fragment with no #': new URL(url).hash.slice(1),
    'spaces around it': `  ${url} \n`,
    'line breaks': wrapped('\r\n'),
    'a quoted reply': `> ${wrapped('\n> ')}`,
    'quoted-printable breaks': wrapped('=\r\n'),
    'zero-width spaces': wrapped('\u200b'),
    'line breaks that a browser encoded': wrapped('%20%0D%0A'),
    'percent-encoding': encodeURIComponent(url).replaceAll('-', '%2D').replaceAll('_', '%5f'),
    'a full stop': `${url}.`,
    'a sentence around it': `See (<${url}>), then reply.`,
  }),
)('a link opens with %s', (_, text) => {
  expect(readLink(text)).toEqual(design);
});

test('the page knows a link by its start, even a cut or newer one', () => {
  const hashes = [new URL(url).hash, '#design-', '#design%2D1', '#design-9-x', '', '#', '#designs'];
  expect(hashes.map(isLinkFragment)).toEqual([true, true, true, true, false, false, false]);
});

test('a link cut anywhere, or changed in any one character, says so', () => {
  for (let at = BASE.length; at < url.length; at++) {
    expect(() => readLink(url.slice(0, at))).toThrow(/damaged/);
    const changed = url.slice(0, at) + (url[at] === 'A' ? 'B' : 'A') + url.slice(at + 1);
    expect(() => readLink(changed)).toThrow(/damaged/);
  }
  expect(() => readLink(url.slice(0, 200))).toThrow(/cut short.*has 145 of \d+ characters/);
});

test('a newer link or format says to upgrade', () => {
  expect(() => readLink('#design-2-anything')).toThrow(/Upgrade/);
  expect(() => readLink(linkAround('{"format":99,"nodes":{},"edges":{}}'))).toThrow(/Upgrade/);
});

test('limits hold for a link that is small but unpacks huge', () => {
  expect(() => readLink(linkAround(Buffer.alloc(16 * 2 ** 20 + 1, ' ')))).toThrow(/more than 16 MiB/);
  const nodes = { name: Array(10_001).fill('a') };
  expect(() => readLink(linkAround(JSON.stringify({ format: 3, nodes })))).toThrow(/more than 10,000 nodes/);
  expect(() => readLink(linkAround('['.repeat(1e5) + ']'.repeat(1e5)))).toThrow(ReadError);
});

test('any content under a sound checksum gives a design or a clean message', () => {
  const columns = { kind: ['library', 'test'], name: ['a', 'b'], x: [1], y: [2] };
  const json = JSON.stringify({
    format: 3,
    project: { name: 'p' },
    nodes: columns,
    edges: { from: [1], to: [0] },
  });
  const column = fc.dictionary(
    fc.constantFrom('kind', 'name', 'id', 'x', 'from', '__proto__'),
    fc.jsonValue(),
  );
  const reshaped = column.map((nodes) =>
    JSON.stringify({ ...JSON.parse(json), nodes: { ...columns, ...nodes } }),
  );
  expect(readLink(linkAround(json)).edges).toEqual([{ id: 'e1', from: 'b', to: 'a' }]);
  fc.assert(
    fc.property(fc.oneof(mutated(Buffer.from(json)), reshaped, fc.json()), (content) => {
      try {
        return readLink(linkAround(content)).nodes.every((node) => typeof node.id === 'string');
      } catch (error) {
        return error instanceof ReadError;
      }
    }),
    { seed: 4, numRuns: 2000 },
  );
});

describe('attached files', () => {
  const noise = (length) => {
    const next = random(length);
    return { base64: toBase64(Uint8Array.from({ length }, () => next(256))) };
  };
  const holding = (files) =>
    fromFileForm({
      format: 3,
      project: { name: 'p' },
      nodes: [{ kind: 'resources', name: 'assets', id: 'r', files }],
    });

  test('a few kB travel, and so does long text that compresses', () => {
    const design = holding({ 'icon.png': noise(8000), 'table.csv': '1,2,3\n'.repeat(50_000) });
    const { url, omitted } = writeLink(design, BASE);
    expect(omitted).toEqual([]);
    expect(readLink(url)).toEqual(design);
  });

  test('the largest are left out and named, and the rest travel', () => {
    const small = { 'a.txt': 'é', 'icon.png': noise(9000) };
    const { url, omitted } = writeLink(holding({ ...small, b: noise(12_001), c: noise(3_000_002) }), BASE);
    expect(omitted).toEqual([
      { node: 'assets', path: 'c', bytes: 3_000_002 },
      { node: 'assets', path: 'b', bytes: 12_001 },
    ]);
    const received = readLink(url);
    expect(received.nodes).toEqual([{ ...holding(small).nodes[0], missing: ['b', 'c'] }]);
    expect(readLink(writeLink(received, BASE).url)).toEqual(received);
  });
});

test('a design that no link could open is refused when it is written', () => {
  const project = { name: 'p', description: 'x'.repeat(17 * 2 ** 20) };
  expect(() => writeLink({ project, nodes: [], edges: [] }, BASE)).toThrow(/16 MiB.*design file/);
});
