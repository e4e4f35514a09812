import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import type { Problem } from '../../check/problem';
import { contains } from '../scene/geometry';
import { composeScene } from '../scene/scene';
import { NO_EMPHASIS, type Scene } from '../scene/scene-items';
import { PLAIN_PLACEMENT } from '../scene/placement';
import { dotText } from './dot';
import { pictureOf } from './drawing';
import { mermaidText } from './mermaid';

const CYCLE: Problem = {
  code: 'cycle',
  severity: 'error',
  message: '',
  nodes: ['a', 'b'],
  edges: ['ab', 'ba'],
  fixes: [],
};

function sceneWith(problems: Problem[]): Scene {
  const design = {
    project: { name: 'demo' },
    nodes: ['a', 'b', 'c'].map((id, row) => ({
      kind: 'library' as const,
      id,
      name: id,
      position: { x: 0, y: 100 * row },
    })),
    edges: [
      { id: 'ab', from: 'a', to: 'b', scope: 'public' as const },
      { id: 'ba', from: 'b', to: 'a' },
      { id: 'bc', from: 'b', to: 'c' },
    ],
  };
  return composeScene(design, PLAIN_PLACEMENT, { ...NO_EMPHASIS, problems });
}

function legendWords(scene: Scene): string[] {
  const { box, shapes } = pictureOf(scene, {});
  const below = shapes.flatMap((shape) => ('text' in shape && shape.y > 252 ? shape : []));
  for (const { x, y, text } of below)
    expect(contains(box, { x, y, width: 7 * text.length, height: 4 })).toBe(true);
  return below.map(({ text }) => text);
}

test('the legend lies inside the picture, and explains only what the picture has', () => {
  expect(legendWords(sceneWith([]))).toEqual(['Static library', 'private', 'public']);
  expect(legendWords(sceneWith([CYCLE]))).toEqual(['Static library', 'private', 'public', 'cycle (error)']);
});

test('the text formats mark the edges and the nodes of a cycle, and no others', async () => {
  const scene = sceneWith([CYCLE]);
  const drawn = (await instance()).renderString(dotText('demo', scene), { format: 'svg' });
  expect(drawn.match(/>cycle</g)).toHaveLength(2);
  expect(drawn).toContain('>solid: private, bold: public<');
  expect(mermaidText(scene).match(/cycle|style n\d/g)).toEqual(['cycle', 'cycle', 'style n0', 'style n1']);
});
