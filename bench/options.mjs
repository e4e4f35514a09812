// What options cost the checks.
import { loadCore, medians, milliseconds, reportRatio } from './measure.mjs';

const core = await loadCore();
const [NODES, OPTIONS] = [300, 40];

/**
 * Layers of libraries with a program for every 15. With options, each program and a third of the links depend on
 * them, and 40 pairs of libraries link each other under opposite values, so that every option bears on a cycle.
 */
function design(withOptions) {
  const when = (...states) => {
    const option = Object.fromEntries(states.map(([index, on]) => [`O${index % OPTIONS}`, on]));
    return withOptions ? { option } : undefined;
  };
  const isProgram = (index) => index % 15 === 0;
  const nodes = Array.from({ length: NODES }, (_, index) =>
    isProgram(index)
      ? { kind: 'executable', name: `n${index}`, when: when([index, true], [index + 1, false]) }
      : { kind: 'library', name: `n${index}` },
  );
  const edges = nodes.flatMap((_, from) =>
    [from + 1, from + 7, from + 11]
      .filter((to) => to < NODES && !isProgram(to))
      .map((to) => ({
        from: `n${from}`,
        to: `n${to}`,
        when: to === from + 7 ? when([from, true], [to, from % 2 === 0]) : undefined,
      })),
  );
  for (let index = 0; index < OPTIONS; index++) {
    nodes.push({ kind: 'library', type: 'shared', name: `s${index}` });
    const [a, b] = [index === 0 ? 'n1' : `s${index - 1}`, `s${index}`];
    edges.push({ from: a, to: b, when: when([index, true]) });
    if (withOptions && index > 0) edges.push({ from: b, to: a, when: when([index, false]) });
  }
  const options = Array.from({ length: withOptions ? OPTIONS : 0 }, (_, index) => ({ name: `O${index}` }));
  return core.fromFileForm({ format: 3, project: { name: 'demo', options }, nodes, edges });
}

const checking = (withOptions) => () => {
  const drawn = design(withOptions);
  return milliseconds(() => {
    const errors = core.check(core.resolve(drawn)).filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new Error(errors[0].message);
  });
};

console.log('Options');
await medians(5, checking(true), checking(false));
reportRatio(
  'checking with 40 options that interlock, against none',
  await medians(15, checking(true), checking(false)),
  2,
);
