import type { ReactNode } from 'react';
import type { Side } from '../../design/changes';
import type { CopyConflict } from '../../project/copies/copy-conflict';
import type { Conflict } from '../../project/draft/plan';
import { CHOICES, type Choice } from '../../project/merge/conflicts';
import { SegmentedField } from '../settings/fields';
import { Button } from '../ui/Button';
import { CappedList } from '../ui/CappedList';

const UNDECIDED = 'Nothing changes until you choose.';
const SIDES: Side[] = ['ours', 'theirs'];
const SIDE_NAMES: Record<Side, string> = { ours: 'the canvas', theirs: 'the folder' };

const CHOICE_WORDS: Record<Choice, [label: string, help: string]> = {
  mine: ['Keep mine', 'Your lines stay, and the design’s are left out.'],
  design: ['Take the design’s', 'Your version of the file is kept beside it, ending in .mine.'],
  markers: [
    'Write both',
    'Both go into the file between markers, as git does. It will not build until you edit it.',
  ],
};

export function Lines({
  label,
  lines,
  marked,
}: {
  label: string;
  lines: string[];
  marked?: boolean;
}): ReactNode {
  return (
    <pre className="code diff" role="group" aria-label={label}>
      {lines.map((line, index) => (
        <div key={index} data-mark={marked && line[0]}>
          {line || ' '}
        </div>
      ))}
    </pre>
  );
}

interface ConflictProps {
  conflict: Conflict;
  choice?: Choice;
  onChoose: (choice: Choice) => void;
}

export function BuildFileConflict({ conflict: { path, parts }, choice, onChoose }: ConflictProps): ReactNode {
  return (
    <section className="conflict" aria-label={`Conflict in ${path}`}>
      <h3>
        You and the design both changed <code>{path}</code>
      </h3>
      {parts.map(({ line, mine, design }) => (
        <div key={line} className="conflict-sides">
          <span className="help">Yours, from line {line}</span>
          <span className="help">The design’s</span>
          <Lines label="Yours" lines={mine} />
          <Lines label="The design’s" lines={design} />
        </div>
      ))}
      <SegmentedField<Choice | undefined>
        label="Choose"
        help={choice ? CHOICE_WORDS[choice][1] : UNDECIDED}
        options={CHOICES}
        describe={(option) => CHOICE_WORDS[option!][0]}
        value={choice}
        onChange={(option) => onChoose(option!)}
      />
    </section>
  );
}

interface CopyConflictsProps {
  conflicts: CopyConflict[];
  sides: Map<string, Side>;
  onChoose: (keys: string[], side: Side) => void;
}

function SideOf({ conflict, side }: { conflict: CopyConflict; side: Side }): ReactNode {
  const label = `In ${SIDE_NAMES[side]}`;
  if (conflict.isFile) return <Lines label={label} lines={conflict[side]} />;
  return (
    <div className="conflict-changes" role="group" aria-label={label}>
      {conflict[side].map((change, index) => (
        <p key={index}>{change}</p>
      ))}
    </div>
  );
}

/** The conflicts between the canvas and the folder, with a choice for each and one for all. */
export function CopyConflicts({ conflicts, sides, onChoose }: CopyConflictsProps): ReactNode {
  const keys = conflicts.map(({ key }) => key);
  return (
    <>
      {keys.length > 1 && (
        <div className="row">
          {SIDES.map((side) => (
            <Button key={side} look="plain small" onClick={() => onChoose(keys, side)}>
              Keep {SIDE_NAMES[side]}’s everywhere
            </Button>
          ))}
        </div>
      )}
      {keys.length > 0 && (
        <ul className="conflicts">
          <CappedList items={conflicts} step={50}>
            {(conflict) => (
              <li key={conflict.key}>
                <section className="conflict" aria-label={`Conflict in ${conflict.subject}`}>
                  <h3>The canvas and the folder disagree about {conflict.subject}</h3>
                  <div className="conflict-sides">
                    <span className="help">The canvas</span>
                    <span className="help">The folder</span>
                    {SIDES.map((side) => (
                      <SideOf key={side} conflict={conflict} side={side} />
                    ))}
                  </div>
                  <SegmentedField<Side | undefined>
                    label="Choose"
                    help={
                      conflict.isFile
                        ? 'The other version is kept under .targetry/replaced.'
                        : 'The canvas and the folder both get your choice.'
                    }
                    options={SIDES}
                    describe={(side) => `Keep ${SIDE_NAMES[side!]}’s`}
                    value={sides.get(conflict.key)}
                    onChange={(side) => onChoose([conflict.key], side!)}
                  />
                </section>
              </li>
            )}
          </CappedList>
        </ul>
      )}
    </>
  );
}
