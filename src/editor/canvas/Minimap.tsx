import type { Rect } from '@xyflow/react';
import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react';
import { useColours } from '../state/theme';
import { VARIANT_COLOURS } from '../scene/colours';
import { centreOn, useCamera, visibleArea } from '../viewport/camera';
import { unionOf } from '../scene/geometry';
import { boxesOf } from '../scene/scene';
import type { SceneNode } from '../scene/scene-items';
import { useScene } from '../state/scene-store';

const [WIDTH, HEIGHT, PADDING] = [132, 76, 8];

interface Mapping {
  scale: number;
  x: number;
  y: number;
}

function mappingOf(boxes: Rect[]): Mapping {
  const MAX_SCALE = 0.12;
  const { x, y, width, height } = unionOf(boxes.length > 0 ? boxes : [visibleArea()]);
  const scale = Math.min(MAX_SCALE, (WIDTH - 2 * PADDING) / width, (HEIGHT - 2 * PADDING) / height);
  return { scale, x: WIDTH / 2 - (x + width / 2) * scale, y: HEIGHT / 2 - (y + height / 2) * scale };
}

function toMinimap({ x, y, width, height }: Rect, map: Mapping): [number, number, number, number] {
  return [map.x + x * map.scale, map.y + y * map.scale, width * map.scale, height * map.scale];
}

function looksTheSame(nodes: SceneNode[], before: SceneNode[]): boolean {
  const same = (node: SceneNode, old: SceneNode | undefined): boolean =>
    node.position === old?.position && node.variant === old.variant && node.severity === old.severity;
  return nodes.length === before.length && nodes.every((node, index) => same(node, before[index]));
}

/** React Flow's own minimap would miss the nodes that the backdrop paints, so this one draws the scene. */
export function Minimap(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const mapping = useRef(mappingOf([]));

  useEffect(() => {
    function moveFrame(): void {
      const [x, y, width, height] = toMinimap(visibleArea(), mapping.current).map((value) => `${value}px`);
      if (frame.current) Object.assign(frame.current.style, { left: x, top: y, width, height });
    }
    function repaint(): void {
      const context = canvas.current?.getContext('2d');
      if (!context) return;
      const { nodes, groups } = useScene.getState();
      mapping.current = mappingOf(boxesOf({ nodes, groups }));
      context.canvas.width = WIDTH * devicePixelRatio;
      context.canvas.height = HEIGHT * devicePixelRatio;
      context.scale(devicePixelRatio, devicePixelRatio);
      for (const { box, open, severity } of groups) {
        context.fillStyle = useColours.getState()[severity ?? (open ? 'border-strong' : 'line')];
        context.fillRect(...toMinimap(box, mapping.current));
      }
      for (const { position, variant, severity } of nodes) {
        const [x, y, width, height] = toMinimap(position, mapping.current);
        context.fillStyle = useColours.getState()[severity ?? VARIANT_COLOURS[variant]];
        context.fillRect(x, y, Math.max(1, width), Math.max(0.6, height));
      }
      moveFrame();
    }
    const stops = [
      useCamera.subscribe(moveFrame),
      useColours.subscribe(repaint),
      useScene.subscribe(
        ({ nodes, groups }, before) =>
          (groups === before.groups && looksTheSame(nodes, before.nodes)) || repaint(),
      ),
    ];
    repaint();
    return () => stops.forEach((stop) => stop());
  }, []);

  function goTo({ currentTarget, clientX, clientY, pointerId, type }: PointerEvent): void {
    if (type === 'pointerdown') currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    const { x, y, scale } = mapping.current;
    centreOn({ x: (clientX - left - x) / scale, y: (clientY - top - y) / scale });
  }

  return (
    <div
      className="minimap floating"
      role="img"
      aria-label="Minimap"
      style={{ width: WIDTH, height: HEIGHT }}
      onPointerDown={goTo}
      onPointerMove={goTo}
    >
      <canvas ref={canvas} />
      <div ref={frame} className="minimap-frame" />
    </div>
  );
}
