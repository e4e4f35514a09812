import type { ReactNode } from 'react';
import type { Binary, NodeOf, PackageSource } from '../../design/schema';
import { BINARY_FIELDS, KIND_FIELDS } from '../../design/schema/fields';
import { anySet, bindNode } from './bind';
import { FieldControl, type Looks, type Section } from './Form';

type Props = { node: NodeOf<'package'> };

const SOURCES: Record<PackageSource, [label: string, help: string]> = {
  find: ['Installed (find_package)', 'It must be installed already, by the system, vcpkg or Conan.'],
  fetch: ['Fetched (FetchContent)', 'An installed copy is used first, or else it is downloaded and built.'],
  'pkg-config': ['Installed (pkg-config)', 'For libraries that come with a .pc file.'],
  prebuilt: ['Prebuilt binaries', 'Headers and binaries that are kept in this node’s folder.'],
  system: ['Part of the system', 'Libraries that need no search, such as m, dl or ws2_32.'],
  vendored: ['Vendored folder', 'Its code is in this node’s folder, such as a git submodule.'],
};

// prettier-ignore
const PACKAGE_ROWS = ['source', 'package', 'libraries', 'targets', 'git', 'tag', 'url', 'sha256', 'release', 'debug', 'optional'];

export function packageLayout({ source }: Props['node']): { rows: Section['rows']; folds: Section[] } {
  // A prebuilt package needs its include folders. Any other has them only if it has no CMake.
  const [first, later] = source === 'prebuilt' ? [['includeDirs'], []] : [[], ['includeDirs']];
  return {
    rows: [...PACKAGE_ROWS, ...first],
    folds: [
      { title: 'Version and components', rows: ['version', 'components', 'vcpkg'] },
      { title: 'How it is built', rows: ['options', 'subdir', 'sources', ...later] },
    ],
  };
}

function BinaryFields({ node, build }: Props & { build: 'debug' | 'release' }): ReactNode {
  const binary: Binary = node[build] ?? {};
  const apply = (patch: Binary, gesture?: string): void => {
    const next = { ...binary, ...patch };
    bindNode(node)(build).onChange(anySet(next.library, next.importLibrary) ? next : undefined, gesture);
  };
  return Object.entries(BINARY_FIELDS).map(([key, { label }]) => {
    const looks = { [key]: { label: `${KIND_FIELDS.package[build].label} ${label}` } };
    return (
      <FieldControl key={key} name={key} fields={BINARY_FIELDS} item={binary} apply={apply} looks={looks} />
    );
  });
}

export function packageLooks(node: Props['node']): Looks<typeof KIND_FIELDS.package> {
  const source = node.source ?? 'find';
  const fetched = { hidden: source !== 'fetch' };
  const built = { hidden: source !== 'fetch' && source !== 'vendored' };
  const prebuilt = { hidden: source !== 'prebuilt' };
  return {
    source: { help: SOURCES[source][1], describe: (option: PackageSource) => SOURCES[option][0] },
    package: { hidden: source === 'prebuilt' || source === 'system' || source === 'vendored' },
    libraries: { hidden: source !== 'system' },
    optional: { hidden: source !== 'find' && source !== 'pkg-config' },
    options: built,
    subdir: built,
    sources: built,
    targets: { hidden: source !== 'find' && built.hidden },
    git: fetched,
    tag: fetched,
    url: fetched,
    sha256: fetched,
    includeDirs: { hidden: prebuilt.hidden && built.hidden },
    release: { ...prebuilt, control: <BinaryFields node={node} build="release" /> },
    debug: { ...prebuilt, control: <BinaryFields node={node} build="debug" /> },
  };
}
