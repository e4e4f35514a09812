// How the cost of an export grows with the design. Run with node --expose-gc.
import { setTimeout } from 'node:timers/promises';
import { layers } from './command-shapes.mjs';
import { loadCore, medians, reportRatio } from './measure.mjs';

const core = await loadCore();

const design = (count) => core.fromFileForm({ format: 3, project: { name: 'demo' }, ...layers(count) });

async function checkAndZip(drawn, onProgress) {
  const problems = core.check(core.resolve(drawn));
  if (problems.some(({ severity }) => severity === 'error')) throw new Error('The design has errors.');
  return core.zipProject(drawn, onProgress);
}

/** Peak live memory, sampled at each tenth of the zipping, when the graph and all files are held. */
async function kilobytes(count) {
  const live = () => {
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  // The previous export stays in memory until another runs, so a tiny one replaces it first.
  await checkAndZip(design(2));
  await setTimeout(50);
  live();
  const before = live();
  let [peak, next] = [0, 0];
  await checkAndZip(design(count), (fraction) => {
    if (fraction < next) return;
    next += 0.1;
    peak = Math.max(peak, live());
  });
  return (peak - before) / 1000;
}

/** Processor time, which depends little on what else the machine does. */
function timed(task) {
  return async () => {
    globalThis.gc();
    const start = process.cpuUsage();
    await task();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
}

function jsZipAlone(files) {
  const zip = new core.JSZip();
  for (const { path, content } of files) zip.file(`demo/${path}`, content, { createFolders: false });
  return zip.generateAsync({ type: 'uint8array', compression: 'DEFLATE' });
}

console.log('Growth');
const exporting = (count) => timed(() => checkAndZip(design(count)));
await exporting(1000)();
reportRatio(
  'time to check, generate and zip, 3,000 nodes against 300',
  await medians(5, exporting(3000), exporting(300)),
  12,
);
reportRatio(
  'memory for the same',
  await medians(
    3,
    () => kilobytes(3000),
    () => kilobytes(300),
  ),
  12,
  'kB',
);

const files = core.exportedFiles(design(1000));
const sides = await medians(
  5,
  timed(() => core.zipFiles('demo', files)),
  timed(() => jsZipAlone(files)),
);
reportRatio('zipping the files of 1,000 nodes, against JSZip alone', sides, 1.3);

/** An exported project in memory, in which every tenth library's CMake and source have been edited. */
function workedOn(count) {
  const entries = core.exportedFiles(design(count)).map(({ path, content }) => {
    const isEdited = /\/n\d*1\/(CMakeLists\.txt|src\/.*)$/.test(path);
    const bytes = core.contentBytes(
      isEdited ? `${content}${path.endsWith('.txt') ? '#' : '//'} Mine.\n` : content,
    );
    return { kind: 'file', path, size: bytes.length, read: async () => bytes };
  });
  return core.treeOf(entries);
}

function status(count) {
  const tree = workedOn(count);
  return timed(async () => {
    if ((await core.projectStatus(tree)).length > 0) throw new Error('The status has findings.');
  });
}

function update(count) {
  const [tree, drawn] = [workedOn(count), design(count)];
  const nodes = drawn.nodes.map((node, index) =>
    index === 11 ? { ...node, name: 'renamed' } : index % 5 === 1 ? { ...node, defines: ['NEW'] } : node,
  );
  return timed(async () => {
    const { changes, conflicts } = await core.planUpdate({ ...drawn, nodes }, tree);
    if (changes.length < count / 5 || conflicts.length > 0)
      throw new Error('The update is not the expected one.');
  });
}

for (const [name, task] of Object.entries({ status, update })) {
  await task(300)();
  reportRatio(`time for ${name}, 3,000 nodes against 300`, await medians(3, task(3000), task(300)), 12);
}
