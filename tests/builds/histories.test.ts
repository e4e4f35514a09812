import { afterAll, expect, test } from 'vitest';
import { History } from '../support/history';
import { Project } from '../support/project';

const COUNT = Number(process.env.TARGETRY_HISTORIES ?? 4);
const FIRST = Number(process.env.TARGETRY_SEED ?? 1);
const totals = { built: 0, named: 0, blocked: 0, merged: 0 };

/** Each of these once ended in a build that failed with no warning. */
const ONCE_BROKEN = process.env.TARGETRY_HISTORIES ? [] : [104, 189];

test.each([...Array.from({ length: COUNT }, (_, index) => FIRST + index), ...ONCE_BROKEN])(
  'history %d loses no line, and each update builds or names the cause',
  async (seed) => {
    const history = new History(new Project({}).root, seed);
    await history.play().catch((error) => {
      error.message += `\n${history.log.join('\n')}`;
      throw error;
    });
    for (const key in totals) totals[key] += history.counts[key];
  },
);

afterAll(() => {
  if (process.env.TARGETRY_HISTORIES) console.log(totals);
  // A warning on every update would pass each history, so most of them must build.
  expect(totals.built).toBeGreaterThan(totals.named + totals.blocked);
});
