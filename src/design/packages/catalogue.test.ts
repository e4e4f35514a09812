import { expect, test } from 'vitest';
import { CATALOGUE, searchCatalogue } from './catalogue';

const labels = (query) => searchCatalogue(query).map((entry) => entry.label);

test('labels and node names are distinct, so that every entry fits in one design', () => {
  expect(new Set(CATALOGUE.map((entry) => entry.label)).size).toBe(CATALOGUE.length);
  expect(new Set(CATALOGUE.map((entry) => entry.name)).size).toBe(CATALOGUE.length);
});

test('a search ignores case and punctuation, and needs every word', () => {
  expect(labels('Nlohmann-JSON')).toEqual(['nlohmann_json']);
  expect(labels('boost options')).toEqual(['Boost.Program_options']);
  expect(labels('no such thing')).toEqual([]);
  expect(labels(' ')).toHaveLength(CATALOGUE.length);
});

test('a match in the name comes before a match in the summary', () => {
  expect(labels('opengl')).toEqual(['OpenGL', 'GLFW']);
  expect(labels('compression')).toEqual(['ZLIB', 'bzip2', 'liblzma']);
});
