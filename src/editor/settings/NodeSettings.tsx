import type { ReactNode } from 'react';
import { NODE_FIELDS, type DesignNode, type NodeOf, type Project } from '../../design/schema';
import { defaultOf } from '../../design/schema/field-values';
import type { COMMON_FIELDS, FILES_FIELD, KIND_FIELDS } from '../../design/schema/fields';
import { VARIANT_LABELS, variantOf } from '../../design/schema/kinds';
import { setNode } from '../state/commands';
import { useDocument } from '../state/document';
import { onDemand } from '../ui/on-demand';
import { VariantIcon } from '../ui/variants';
import { AttachedFiles } from './AttachedFiles';
import { CODE_FOLDS, CODE_ROWS, codeLooks } from './CodeSettings';
import { configLooks } from './ConfigSettings';
import { Dependencies } from './Dependencies';
import { SwitchField } from './fields';
import { Form, type Look, type Looks, type Section } from './Form';
import { MissingFiles } from './MissingFiles';
import { packageLayout, packageLooks } from './PackageSettings';
import { Subject } from './Subject';
import { WhenField } from './WhenField';

const Catalogue = onDemand(() => import('./Catalogue'));

interface KindForm {
  /** The rows that show at once, between the name and the dependencies. */
  rows: Section['rows'];
  folds?: Section[];
  looks?: Record<string, Look | undefined>;
  filesHelp: string;
}

const MODE_HELP = {
  copy: 'The files follow the program, and a generated function gives their folder.',
  embed: 'The bytes are compiled in, and a generated function returns them.',
  install: 'The folder is only installed, as manuals and icons are.',
};

function KnownOutputs({ node }: { node: NodeOf<'generator'> }): ReactNode {
  return (
    <SwitchField
      label="Output names are known"
      help="When off, whatever the command writes to {out} is compiled."
      value={node.outputs !== undefined}
      onChange={(known) => setNode(node.id, { outputs: known ? [] : undefined })}
    />
  );
}

function formOf(node: DesignNode, project: Project): KindForm {
  switch (node.kind) {
    case 'executable':
    case 'library':
    case 'plugin':
    case 'test':
      return {
        rows: CODE_ROWS,
        folds: CODE_FOLDS,
        looks: codeLooks(node, project),
        filesHelp: 'A file here takes the place of the starter with the same path.',
      };
    case 'resources':
      return {
        rows: ['files', 'mode', 'index', 'destination', 'only'],
        looks: {
          mode: { segmented: true, help: MODE_HELP[node.mode ?? 'copy'] },
          index: { hidden: node.mode === 'install' },
          destination: { hidden: node.mode !== 'install', help: 'The folder below the install prefix.' },
          only: {
            hidden: node.mode !== 'install',
            help: 'The files or patterns to take. With none, it takes all.',
          },
        } satisfies Looks<typeof KIND_FIELDS.resources>,
        filesHelp: 'Drop files or whole folders here, or on the node.',
      };
    case 'package':
      return {
        rows: [<Catalogue key="catalogue" node={node} />, ...packageLayout(node).rows],
        folds: packageLayout(node).folds,
        looks: packageLooks(node),
        filesHelp: 'Such as the headers and binaries of a prebuilt package.',
      };
    case 'generator':
      return {
        rows: ['command', 'inputs', <KnownOutputs key="known" node={node} />, 'outputs'],
        looks: { outputs: node.outputs ? {} : { control: null } } satisfies Looks<
          typeof KIND_FIELDS.generator
        >,
        filesHelp: 'Such as the inputs, or a script that the command runs.',
      };
    case 'config':
      return {
        rows: ['header', 'checks', 'values'],
        folds: [{ title: 'Template and install', rows: ['template', 'expandDollars', 'install'] }],
        looks: configLooks(node, project),
        filesHelp: 'Such as the template.',
      };
    case 'step':
      return {
        rows: ['command'],
        looks: {} satisfies Looks<typeof KIND_FIELDS.step>,
        filesHelp: 'Such as a script that the command runs.',
      };
  }
}

const INNER_FIELDS = ['kind', 'id', 'position', 'losses', 'missing'];

/** The keys of the fields that the node's settings show. */
export function shownFields(node: DesignNode, project: Project): string[] {
  const { looks } = formOf(node, project);
  return Object.keys(NODE_FIELDS[node.kind]).filter(
    (key) => !INNER_FIELDS.includes(key) && !looks?.[key]?.hidden && looks?.[key]?.control !== null,
  );
}

export default function NodeSettings({ node }: { node: DesignNode }): ReactNode {
  const project = useDocument(({ design }) => design.project);
  const { rows, folds = [], looks, filesHelp } = formOf(node, project);
  const variant = variantOf(node);
  const subject = <Subject title={VARIANT_LABELS[variant]} icon={<VariantIcon variant={variant} />} />;
  const dependencies = node.kind !== 'package' && node.kind !== 'config' && <Dependencies node={node} />;
  const commonLooks: Looks<typeof COMMON_FIELDS & typeof FILES_FIELD> = {
    name:
      node.kind === 'package'
        ? { help: 'A name from the catalogue, such as zlib, fills in the fields below.' }
        : node.codeName
          ? { help: `Your code still knows it as ${node.codeName}. To change that, see Name in code.` }
          : {},
    id: { control: null },
    position: { control: null },
    when: {
      control: (
        <WhenField
          withoutConfig
          help={
            node.when
              ? `${node.name} is built only while this holds.`
              : `Nothing is chosen, so ${node.name} is always built.`
          }
          value={node.when}
          onChange={(when, gesture) => setNode(node.id, { when }, gesture)}
        />
      ),
    },
    note: { prose: true },
    losses: { hidden: true },
    missing: { control: null },
    files: { control: <AttachedFiles node={node} help={filesHelp} /> },
  };
  return (
    <Form
      fields={NODE_FIELDS[node.kind]}
      item={node}
      apply={(patch, gesture) => setNode(node.id, patch, gesture)}
      defaults={(field) => defaultOf(field, node, project)}
      looks={{ kind: { control: null }, ...commonLooks, ...looks }}
      sections={[
        { rows: [subject, 'name', <MissingFiles key="missing" node={node} />, ...rows, dependencies] },
        ...folds,
        { title: 'Attached files', rows: rows.includes('files') ? [] : ['files'] },
        { title: 'When it is built', rows: ['when'] },
        { title: 'Folder and note', rows: ['dir', 'note'] },
        { title: 'Names that your code uses', rows: ['codeName', 'exportHeaders'] },
        { title: 'Your own CMake', rows: ['properties', 'cmake'] },
      ]}
    />
  );
}
