import type { ReactNode } from 'react';
import { languageOf } from '../../design/defaults';
import { KIND_FIELDS } from '../../design/fields';
import { VARIANT_LABELS, variantOf, type CompilingKind } from '../../design/kinds';
import { LANGUAGES } from '../../design/languages';
import type { Framework, Language, LibraryType, NodeOf, Project } from '../../design/schema';
import { VARIANT_LOOKS } from '../ui/variants';
import { bindNode } from './bind';
import { SwitchField } from './fields';
import { FieldControl, type Looks, type Section } from './Form';

const FRAMEWORK_LABELS: Record<Framework, string> = {
  none: 'None',
  googletest: 'GoogleTest',
  catch2: 'Catch2',
  doctest: 'doctest',
};

export const CODE_ROWS = ['type', 'framework', 'sources', 'headers', 'args'];

export const CODE_FOLDS: Section[] = [
  { title: 'Defines and options', rows: ['defines', 'includeDirs', 'options', 'linkOptions'] },
  { title: 'Build and install', rows: ['language', 'outputName', 'glob', 'install', 'analyze'] },
  { title: 'Profile-guided optimisation', rows: ['pgo'] },
];

function ProfileFields({ node }: { node: NodeOf<'executable'> }): ReactNode {
  const { onChange } = bindNode(node)('pgo');
  return (
    <>
      <SwitchField
        label="Optimise with a profile"
        help={`The target ${node.name}_pgo runs the program, then rebuilds it from what it saw.`}
        value={node.pgo !== undefined}
        onChange={(on) => onChange(on ? {} : undefined)}
      />
      {node.pgo && (
        <FieldControl
          name="args"
          fields={KIND_FIELDS.executable.pgo.type.fields}
          item={node.pgo}
          apply={onChange}
        />
      )}
    </>
  );
}

type Kinds = typeof KIND_FIELDS;

export function codeLooks(
  node: NodeOf<CompilingKind>,
  project: Project,
): Looks<Kinds['executable'] & Kinds['library'] & Kinds['test']> {
  const { source, header } = LANGUAGES[languageOf(node, project)].starterExtensions;
  const headerOnly = variantOf(node) === 'interface';
  // On a header-only library every scope is `interface`, so there is none to choose.
  const details = headerOnly ? 'when' : 'scope and when';
  const hasFramework = node.kind === 'test' && (node.framework ?? 'none') !== 'none';
  return {
    type: {
      help: VARIANT_LOOKS[variantOf(node)].summary,
      describe: (type: LibraryType) => VARIANT_LABELS[type],
    },
    framework: {
      ...(!hasFramework && { help: 'The test passes when the program returns 0.' }),
      describe: (framework: Framework) => FRAMEWORK_LABELS[framework],
    },
    sources: { hidden: headerOnly, example: `src/more.${source}`, details },
    headers: { example: `include/${project.name}/more.${header}`, details: 'when' },
    defines: { details },
    includeDirs: { details },
    options: { details },
    linkOptions: { details },
    language: {
      fallback: undefined,
      options: [undefined, ...KIND_FIELDS.plugin.language.type.of],
      describe: (language?: Language) => language?.toUpperCase() ?? 'The project’s',
    },
    properties: { control: null },
    runs: { control: null },
    pgo: { control: node.kind === 'executable' && <ProfileFields node={node} /> },
  };
}
