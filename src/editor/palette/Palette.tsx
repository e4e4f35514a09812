import { useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Position } from '../../design/schema';
import { VARIANT_LABELS, type Variant } from '../../design/schema/kinds';
import { addAndName } from '../actions/selection';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { addNode } from '../state/commands';
import { VARIANT_GROUPS, VARIANT_LOOKS, VariantIcon } from '../ui/variants';
import { canvasPoint } from '../viewport/camera';
import { addInView } from '../viewport/node-placement';

const DRAG_THRESHOLD = 5;

/** Dragging uses pointer events, because HTML drag and drop does nothing on a touch screen. */
function PaletteButton({ variant }: { variant: Variant }): ReactNode {
  const pressedAt = useRef<Position>(undefined);
  const dragged = useRef(false);
  const [ghost, setGhost] = useState<Position>();

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    pressedAt.current = { x: event.clientX, y: event.clientY };
    dragged.current = false;
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove({ clientX: x, clientY: y }: PointerEvent): void {
    if (!pressedAt.current) return;
    dragged.current ||= Math.hypot(x - pressedAt.current.x, y - pressedAt.current.y) > DRAG_THRESHOLD;
    if (dragged.current) setGhost({ x, y });
  }

  function stop(): void {
    pressedAt.current = undefined;
    setGhost(undefined);
  }

  function onPointerUp(event: PointerEvent): void {
    const point = pressedAt.current && dragged.current && canvasPoint(event);
    if (point)
      addAndName(() => addNode(variant, { x: point.x - NODE_WIDTH / 2, y: point.y - NODE_HEIGHT / 2 }));
    // A drag that ends on the button itself counts as a click.
    else if (
      pressedAt.current &&
      document.elementFromPoint(event.clientX, event.clientY)?.closest('button') === event.currentTarget
    )
      dragged.current = false;
    stop();
  }

  function onClick({ detail }: { detail: number }): void {
    const byKeyboard = detail === 0;
    if (dragged.current && !byKeyboard) return;
    addAndName(() => addInView(variant));
  }

  return (
    <>
      <button
        type="button"
        className="palette-button"
        title={VARIANT_LOOKS[variant].summary}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={stop}
        onKeyDown={({ key }) => key === 'Escape' && stop()}
        onClick={onClick}
      >
        <VariantIcon variant={variant} />
        {VARIANT_LABELS[variant]}
      </button>
      {ghost &&
        createPortal(
          <div
            className="card ghost"
            aria-hidden
            style={{
              left: ghost.x - NODE_WIDTH / 2,
              top: ghost.y - NODE_HEIGHT / 2,
              width: NODE_WIDTH,
              height: NODE_HEIGHT,
            }}
          >
            <VariantIcon variant={variant} />
            <span className="card-name ellipsis">{VARIANT_LABELS[variant]}</span>
          </div>,
          document.body,
        )}
    </>
  );
}

export function Palette(): ReactNode {
  return (
    <aside className="palette" aria-label="Palette">
      {VARIANT_GROUPS.map(([title, variants]) => (
        <section key={title}>
          <h2>{title}</h2>
          {variants.map((variant) => (
            <PaletteButton key={variant} variant={variant} />
          ))}
        </section>
      ))}
      {/* Pictures copy their icons from the page, and this variant has no button. */}
      <span hidden>
        <VariantIcon variant="auto" />
      </span>
      <p className="help">Drag to the canvas, or click. An arrow points from a target to what it needs.</p>
    </aside>
  );
}
