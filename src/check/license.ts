import type { Graph } from '../design/graph';
import { COMMON_LICENSES, licenseId } from '../design/schema/licenses';
import { problem, shown, type Problem } from './problem';

export function* knownLicense(graph: Graph): Iterable<Problem> {
  const { license } = graph.project;
  if (!license.trim() || licenseId(license)) return;
  const start = /[a-z]+/.exec(license.toLowerCase())?.[0];
  const alike = COMMON_LICENSES.filter((id) => start && id.toLowerCase().startsWith(start));
  const message = `The licence ${shown(license)} is not an id of the SPDX License List, such as MIT or Apache-2.0. For other terms, leave it out and add your own LICENSE.`;
  yield problem('unknown-license', [], message, {
    fixes: alike.map((id) => ({ label: `Use ${id}`, edits: [{ op: 'setProject', patch: { license: id } }] })),
  });
}
