import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { loadDocument } from './document';
import { applySharedView, sharedView } from './shared-view';

beforeEach(() =>
  loadDocument({ project: { name: 'p' }, nodes: [{ kind: 'library', id: 'a', name: 'a' }], edges: [] }),
);

test('a view survives JSON, and a design opens with none', () => {
  expect(sharedView()).toBeUndefined();
  const view = {
    grouped: true,
    open: ['group:libs'],
    hidden: ['tests', 'implied'],
    focus: { id: 'a', depth: 1 },
    preview: { platform: 'windows', 'option:FAST': 'on' },
    moved: [['a', 10, -20]],
  };
  applySharedView(view);
  expect(JSON.parse(JSON.stringify(sharedView()))).toEqual(view);
});

test('what is malformed or unknown is passed over', () => {
  applySharedView({
    grouped: 'yes',
    open: [1, 'group:libs'],
    hidden: ['tests', 'walls'],
    focus: { id: 'gone', depth: 1 },
    preview: { platform: 3 },
    moved: [['a', 1e99, 0], 'b'],
    zoom: 2,
  });
  expect(sharedView()).toEqual({ open: ['group:libs'], hidden: ['tests'] });
  const keys = fc.constantFrom('grouped', 'open', 'hidden', 'focus', 'preview', 'moved');
  const property = fc.property(fc.dictionary(keys, fc.jsonValue()), (value) => {
    applySharedView(value);
    const first = sharedView();
    applySharedView(first);
    expect(sharedView()).toEqual(first);
  });
  fc.assert(property, { seed: 5 });
});
