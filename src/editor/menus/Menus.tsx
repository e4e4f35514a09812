import { File } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Position } from '../../design/schema';
import { VARIANT_LABELS, type Variant } from '../../design/schema/kinds';
import { addAndName } from '../actions/selection';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { addNode, fitsLooseEdge, hasSelection, type LooseEdge } from '../state/commands';
import { currentDesign } from '../state/document';
import type { PointMenu } from '../state/overlays';
import { useSave } from '../storage/autosave';
import { describeRecord, useDesignList } from '../storage/design-list';
import { switchTo } from '../storage/saved-designs';
import { ADDABLE_VARIANTS, VariantIcon } from '../ui/variants';
import { byId } from '../util/cache';
import { canvasPoint, stopAutoFit } from '../viewport/camera';
import { freeSpot } from '../viewport/node-placement';
import { Menu, actionSection, type MenuItem, type MenuSection } from './Menu';

const MAX_RECENT_DESIGNS = 5;

function addItem(variant: Variant, at: Position, loose?: LooseEdge): MenuItem {
  function run(): void {
    const point = canvasPoint({ clientX: at.x, clientY: at.y });
    // The new node is placed so that the edge ends where it was dropped.
    const left = !loose ? NODE_WIDTH / 2 : 'from' in loose ? 0 : NODE_WIDTH;
    stopAutoFit();
    const position = point ? { x: point.x - left, y: point.y - NODE_HEIGHT / 2 } : freeSpot(variant);
    addAndName(() => addNode(variant, position, loose));
  }
  return { key: variant, label: VARIANT_LABELS[variant], icon: <VariantIcon variant={variant} />, run };
}

/** Offers each kind of node that could be at the free end of a loose edge. */
function connectSection(at: Position, loose: LooseEdge): MenuSection {
  const design = currentDesign();
  const anchor = byId(design.nodes).get('from' in loose ? loose.from : loose.to);
  if (!anchor) return { items: [] };
  return {
    title: 'from' in loose ? `${anchor.name} depends on a new` : `New, and depends on ${anchor.name}`,
    items: ADDABLE_VARIANTS.filter((variant) => fitsLooseEdge(variant, loose)).map((variant) =>
      addItem(variant, at, loose),
    ),
  };
}

function canvasSections(at: Position): MenuSection[] {
  if (!hasSelection())
    return [
      { title: 'Add here', items: ADDABLE_VARIANTS.map((variant) => addItem(variant, at)) },
      actionSection('paste', 'selectAll', 'autoLayout', 'fit'),
    ];
  return [
    actionSection('rename', 'addDependency', 'reverse'),
    actionSection('moveFiles', 'merge'),
    actionSection('focus', 'why'),
    actionSection('alignColumn', 'alignRow'),
    actionSection('cut', 'copy', 'duplicate', 'delete'),
  ];
}

function DesignMenu({ at }: { at: Position }): ReactNode {
  const openId = useSave(({ slot }) => slot?.id);
  const recent = (useDesignList().records ?? [])
    .filter(({ id, deletedAt }) => id !== openId && !deletedAt)
    .slice(0, MAX_RECENT_DESIGNS)
    .map((record): MenuItem => ({
      key: record.id,
      label: record.label,
      icon: <File />,
      detail: describeRecord(record),
      run: () => switchTo(record.id),
    }));
  const sections = [
    actionSection('newDesign', 'templates', 'bringCode', 'designs'),
    actionSection('open', 'openFolder', 'save', 'update', 'report'),
    actionSection('exportSvg', 'exportPng', 'exportMermaid', 'exportDot'),
    { title: 'Recent', items: recent },
  ];
  return <Menu label="Design" at={at} sections={sections} />;
}

export default function Menus({ menu: { kind, at, loose } }: { menu: PointMenu }): ReactNode {
  if (kind === 'design') return <DesignMenu at={at} />;
  if (loose) return <Menu label="New node" at={at} sections={[connectSection(at, loose)]} />;
  return <Menu label="Actions" at={at} sections={canvasSections(at)} />;
}
