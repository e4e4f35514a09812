import {
  Blocks,
  Braces,
  Cog,
  FileCog,
  FlaskConical,
  Folder,
  Layers,
  Library,
  Package,
  Play,
  Puzzle,
  Share2,
  SquareTerminal,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Variant } from '../../design/schema/kinds';
import { VARIANT_COLOURS } from '../scene/colours';

export const VARIANT_LOOKS: Record<Variant, { icon: LucideIcon; summary: string }> = {
  executable: { icon: SquareTerminal, summary: 'A program that you run.' },
  test: { icon: FlaskConical, summary: 'A program that CTest runs.' },
  plugin: { icon: Puzzle, summary: 'A module that a program loads while it runs.' },
  static: { icon: Library, summary: 'Its code is copied into whatever links it.' },
  shared: { icon: Share2, summary: 'A .so, .dll or .dylib, loaded when the program starts.' },
  object: { icon: Blocks, summary: 'Object files that become part of whatever links them.' },
  interface: { icon: Braces, summary: 'Headers and settings, with nothing to compile.' },
  auto: { icon: Layers, summary: 'Static, or shared when BUILD_SHARED_LIBS is on.' },
  resources: { icon: Folder, summary: 'Data files that a program finds from any working directory.' },
  package: { icon: Package, summary: 'A library from outside the project.' },
  generator: { icon: Cog, summary: 'A command that makes source files at build time.' },
  step: { icon: Play, summary: 'A named command, run on request or before another target.' },
  config: { icon: FileCog, summary: 'A header with the version, the options and what the system has.' },
};

export const VARIANT_GROUPS: [title: string, variants: Variant[]][] = [
  ['Programs', ['executable', 'test']],
  ['Libraries', ['static', 'shared', 'object', 'interface', 'plugin']],
  ['Data and packages', ['resources', 'package']],
  ['Build time', ['generator', 'step', 'config']],
];

/** The variants that the palette and the menus offer. */
export const ADDABLE_VARIANTS = VARIANT_GROUPS.flatMap(([, variants]) => variants);

export function VariantIcon({ variant }: { variant: Variant }): ReactNode {
  const Icon = VARIANT_LOOKS[variant].icon;
  return (
    <span
      className="variant-icon"
      data-variant={variant}
      style={{ color: `var(--${VARIANT_COLOURS[variant]})` }}
    >
      <Icon />
    </span>
  );
}
