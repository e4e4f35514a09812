import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project, sketch, work } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

export function globAndMakefileSuite(toolchain: Toolchain) {
  describe.concurrent(`found sources (${label(toolchain)})`, () => {
    test('glob notices new and deleted files, and leaves conditional sources and other targets alone', async () => {
      const app = {
        dir: '.',
        glob: true,
        sources: ['src/main.c', { value: 'src/mac.c', when: { platform: ['macos'] } }],
        files: { 'src/mac.c': '#error Only for macOS\n' },
      };
      const design = sketch(
        [
          ['executable app', app],
          'executable nested',
          ['executable beside', { dir: '.', sources: ['src/beside.c'] }],
        ],
        [],
        { language: 'c' },
      );
      const project = await Project.built(design, toolchain);
      expect(work(await project.build())).toEqual([]);

      const say =
        '#include <stdio.h>\n__attribute__((constructor)) static void say(void) { puts("found"); }\n';
      project.write('src/new folder/found.c', say);
      await project.build('app');
      expect(await project.run('app')).toBe('found\nHello from app\n');

      rmSync(project.path('src/new folder'), { recursive: true });
      await project.build('app');
      expect(await project.run('app')).toBe('Hello from app\n');
    });
  });
}
