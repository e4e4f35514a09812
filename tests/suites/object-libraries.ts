import { describe, expect, test } from 'vitest';
import { Project, sketch } from '../support/project';
import { label, type Toolchain } from '../support/toolchain';

const SWITCHES = ['A', 'B', 'C', 'D', 'E'];
const LAYERS = SWITCHES.map((_, layer) => layer);

/** The objects at the bottom are reached in 32 ways, and only while each layer has one of its options on. */
const LATTICE = sketch(
  [
    'executable app',
    ...LAYERS.map((layer) => `${layer % 2 ? 'object' : 'interface'} layer${layer}`),
    ['object layer5', { when: { option: { BOTTOM: true } } }],
    'object debugging',
    'interface ring',
  ],
  [
    'app layer0',
    'layer0 ring',
    'ring layer0',
    ['layer1 debugging', { config: ['Debug'] }],
    ...SWITCHES.flatMap((name, layer) =>
      [1, 2].map((side): [string, object] => [
        `layer${layer} layer${layer + 1}`,
        { option: { [name + side]: true, ...(layer === 4 && { BOTTOM: true }) } },
      ]),
    ),
  ],
  {
    language: 'c',
    options: ['BOTTOM', ...SWITCHES.flatMap((name) => [`${name}1`, `${name}2`])].map((name) => ({
      name,
      default: true,
    })),
  },
);

const CHAIN = sketch(
  ['object top', 'interface left', 'object right', 'object bottom', 'static archive', 'object held'],
  ['top left', 'top right', 'left bottom', 'right bottom', 'right archive', 'archive held'],
  { language: 'c' },
);

const MAIN = '#include <demo/top.h>\nint main(void) { demo_top_hello(); return 0; }\n';

export function objectLibrariesSuite(toolchain: Toolchain) {
  describe.concurrent(`object libraries (${label(toolchain)})`, () => {
    test('objects are linked once, and only where the options and the configuration lead to them', async () => {
      const project = await Project.built(LATTICE, toolchain);
      expect(await project.run('app')).toMatch(/debugging[^]*layer5/);
      await project.configure('-DE1=OFF', '-DE2=OFF', '-DBOTTOM=OFF');
      await project.switchTo('Release');
      await project.build();
      expect((await project.run('app')).match(/\w+$/gm)?.join(' ')).toBe(
        'app layer0 layer1 layer2 layer3 layer4 ring',
      );
    });

    test('another project gets the whole chain, as a subproject and as an installed package', async () => {
      const project = await Project.built(CHAIN, toolchain);
      const greeted = async (lines: string, ...settings: string[]) => {
        const consumer = Project.consumer(lines, 'demo::top', MAIN, toolchain, 'C');
        await consumer.configure(...settings);
        await consumer.build();
        return (await consumer.run('consumer')).match(/\w+$/gm)?.join(' ');
      };
      const all = 'top left bottom right archive held';
      expect(await greeted(`add_subdirectory("${project.source}" demo)`)).toBe(all);
      const prefix = await project.install();
      project.deleteTrees();
      expect(await greeted('find_package(demo REQUIRED)', `-DCMAKE_PREFIX_PATH=${prefix}`)).toBe(all);
    });
  });
}
