import { afterAll, expect, test } from 'vitest';
import { EditingHistory } from '../support/editing-history';
import { Project } from '../support/project';

const COUNT = Number(process.env.TARGETRY_HISTORIES ?? 3);
const FIRST = Number(process.env.TARGETRY_SEED ?? 1);
const totals = { commands: 0, fixes: 0, undone: 0, built: 0, named: 0, blocked: 0, linesSeen: 0 };

test.each(Array.from({ length: COUNT }, (_, index) => FIRST + index))(
  'editing history %d builds whenever it has no error, prints what it did, and loses no line',
  async (seed) => {
    const history = new EditingHistory(new Project({}).root, seed);
    await history.play().catch((error) => {
      error.message += `\n${history.log.join('\n')}`;
      throw error;
    });
    for (const key in totals) totals[key] += history.counts[key];
  },
);

afterAll(() => {
  if (process.env.TARGETRY_HISTORIES) console.log(totals);
  // An error on every command, or a warning on every update, would pass each history.
  expect(totals.undone * 3).toBeLessThan(totals.commands);
  expect(totals.built).toBeGreaterThan(3 * (totals.named + totals.blocked));
  expect(totals.linesSeen).toBeGreaterThan(0);
});
