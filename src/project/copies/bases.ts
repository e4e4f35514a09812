import type { Design } from '../../design/schema';
import { toFileForm } from '../../design/schema/file-form';
import { textFingerprint } from '../record/fingerprint';
import type { Base } from './ancestry';

export function withFingerprints(design: Design): Design {
  const nodes = design.nodes.map((node) => {
    const files = Object.entries(node.files ?? {}).map(([path, content]) => [path, textFingerprint(content)]);
    return node.files ? { ...node, files: Object.fromEntries(files) } : node;
  });
  return { ...design, nodes };
}

export function baseOf(design: Design, place: Base['place']): Base {
  return { text: JSON.stringify(toFileForm(withFingerprints(design))), place };
}
