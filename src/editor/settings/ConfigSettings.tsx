import { useState, type ReactNode } from 'react';
import { identifier } from '../../design/graph/names';
import type { NodeOf, Project } from '../../design/schema';
import type { Values } from '../../design/schema/field-values';
import { KIND_FIELDS } from '../../design/schema/fields';
import { anySet } from './bind';
import { OWN_LANGUAGE } from './CodeSettings';
import { Fold, SegmentedField, type Change } from './fields';
import { FieldControl, type Looks } from './Form';

type Check = NonNullable<NodeOf<'config'>['checks']>[number];

const CHECK_FIELDS = KIND_FIELDS.config.checks.type.of.fields;
const CHECK_KINDS = { header: 'header', symbol: 'symbol', code: 'code', sizeOf: 'size' };
const KIND_KEYS = Object.keys(CHECK_KINDS) as (keyof typeof CHECK_KINDS)[];
const RARE_KEYS = ['defines', 'libraries', 'language'] as const;

function describeCheck(check: Check): string {
  if (check.sizeOf) return `sizeof(${check.sizeOf})`;
  if (check.code) return 'if its code compiles';
  return check.symbol ? `if ${check.symbol} exists` : check.header ? `if <${check.header}> exists` : '';
}

/** A check tries one thing, so the user chooses which, and sees only its fields. */
function CheckDetails({ check, apply }: { check: Check; apply: Change<Values> }): ReactNode {
  const [chosen, setChosen] = useState(KIND_KEYS[0]!);
  const kind = KIND_KEYS.find((key) => check[key] !== undefined) ?? chosen;
  if (kind !== chosen) setChosen(kind);
  const looks = {
    code: { codeAs: 'check.c' },
    headers: { hidden: kind === 'header' || kind === 'code' },
    language: OWN_LANGUAGE,
  };
  const control = (name: string): ReactNode => (
    <FieldControl key={name} name={name} fields={CHECK_FIELDS} item={check} apply={apply} looks={looks} />
  );
  function choose(next: typeof kind): void {
    if (KIND_KEYS.some((key) => check[key] !== undefined))
      apply(Object.fromEntries(KIND_KEYS.map((key) => [key, undefined])));
    setChosen(next);
  }
  return (
    <>
      <SegmentedField
        label="Looks for"
        help=""
        options={KIND_KEYS}
        describe={(key) => CHECK_KINDS[key]}
        value={kind}
        onChange={choose}
      />
      {[kind, 'headers'].map(control)}
      <Fold title="How it is compiled" inUse={anySet(...RARE_KEYS.map((key) => check[key]))}>
        {RARE_KEYS.map(control)}
      </Fold>
    </>
  );
}

export function configLooks(node: NodeOf<'config'>, project: Project): Looks<typeof KIND_FIELDS.config> {
  const version = identifier(project.name, 'VERSION').toUpperCase();
  const contents = `It defines ${version}, its _MAJOR, _MINOR and _PATCH, and the project’s options.`;
  return {
    header: node.template ? {} : { help: `${KIND_FIELDS.config.header.help} ${contents}` },
    checks: {
      rowSummary: describeCheck,
      rowDetails: (check: Check, apply) => <CheckDetails check={check} apply={apply} />,
    },
    expandDollars: { hidden: !node.template },
  };
}
