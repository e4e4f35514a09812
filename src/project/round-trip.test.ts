import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutated } from '../../tests/support/arbitraries';
import { TestFolder } from '../../tests/support/memory-folder';
import { anyDesign, withoutErrors } from '../../tests/support/random-design';
import { resolve } from '../design/graph';
import { toFileForm } from '../design/schema/file-form';
import { writeDesign } from '../design/schema/print-json';
import { readDesignFile } from '../formats/design-file';
import { readLink, writeLink } from '../formats/link';
import { ReadError } from '../formats/read-error';
import { zipTree } from '../formats/unzip';
import { generate } from '../generate';
import { toContent } from '../util/content';
import { RECORD_FILE } from './record/record';
import { readProject } from './reopen/read-project';
import { projectStatus } from './status';
import { zipProject } from './zip-project';

const options = (numRuns) => ({
  seed: Number(process.env.TARGETRY_SEED ?? 1),
  numRuns: Number(process.env.TARGETRY_COUNT ?? numRuns),
});
const exportable = anyDesign.map(withoutErrors);

test('a file, a link and a zip each give back the same design', async () => {
  await fc.assert(
    fc.asyncProperty(exportable, async (design) => {
      const expected = toFileForm(design);
      expect(toFileForm(readDesignFile(writeDesign(design)))).toEqual(expected);
      expect(toFileForm(readLink(writeLink(design, '').url))).toEqual(expected);
      expect(toFileForm((await readProject(zipTree(await zipProject(design)))).design)).toEqual(expected);
    }),
    options(30),
  );
});

test('the order of nodes and edges does not change what is generated', () => {
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const pairs = exportable.chain((design) =>
    fc.tuple(
      fc.constant(design),
      fc.record({ nodes: shuffled(design.nodes), edges: shuffled(design.edges) }),
    ),
  );
  fc.assert(
    fc.property(pairs, ([design, order]) => {
      const reordered = readDesignFile(writeDesign({ ...design, ...order }));
      expect(generate(resolve(reordered))).toEqual(generate(resolve(design)));
    }),
    options(60),
  );
});

test('a new export needs no update, from its design or from its own design file', async () => {
  await fc.assert(
    fc.asyncProperty(exportable, async (design) => {
      const folder = TestFolder.of(design);
      const findings = await projectStatus(folder.tree());
      expect(findings.filter(({ code }) => code !== 'unbuilt-source')).toEqual([]);
      for (const source of [design, readDesignFile(folder.text('targetry.json'))])
        expect(await folder.plan(source)).toMatchObject({
          steps: [],
          conflicts: [],
          obstacles: [],
          notes: [],
        });
    }),
    options(30),
  );
});

test('a damaged record gives a plan or a clean message', async () => {
  const design = readDesignFile(
    '{"format":1,"project":{"name":"p"},"nodes":[{"kind":"library","name":"a"}]}',
  );
  const folder = TestFolder.of(design);
  await fc.assert(
    fc.asyncProperty(mutated(await folder.read(RECORD_FILE)), async (bytes) => {
      folder.files.set(RECORD_FILE, toContent(bytes));
      const outcome = await folder.plan(design).catch((error) => error);
      expect(outcome instanceof ReadError || 'steps' in outcome, String(outcome)).toBe(true);
    }),
    options(200),
  );
});
