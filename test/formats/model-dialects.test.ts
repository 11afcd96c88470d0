import { describe, expect, it } from 'vitest';
import { readModel } from '../../src/formats/index.js';
import { solve } from '../../src/index.js';
import { refusal } from './reading.js';

async function reading(text: string) {
  const warnings: string[] = [];
  const model = await readModel(text, { onWarning: (message) => warnings.push(message) });
  const { objective } = await solve(model);
  return { objective, names: model.variables.map(({ name }) => name), warnings: warnings.join('\n') };
}

describe('MPS', () => {
  /** Minimises 3x with x >= 7, unless a part is replaced. */
  const mps = ({ head = '', rows = '', columns = ' x cost 3 need 1', rhs = ' rhs need 7', tail = '' }) =>
    `NAME t\n${head}\nROWS\n N cost\n G need\n${rows}\nCOLUMNS\n${columns}\nRHS\n${rhs}\n${tail}\nENDATA\n`;

  it.each([
    [{ rhs: '    *RHS*     need      7' }, 21],
    [{ columns: ' *x* cost 3 need 1', tail: 'RANGES\n *RNG* need 1\nBOUNDS\n LO *BND* *x* 8' }, 24],
    [{ head: 'OBJNAME\n *OBJ*', rows: ' N *OBJ*', columns: ' x need 1 *OBJ* 2' }, 14, /ignored 1 other N row/],
    [{ rhs: '  * the demand\n rhs need 7' }, 21],
    [{ rhs: '  * was 9\n rhs need 7' }, 21, /skipped as a comment/],
    [{ rhs: '*RHS* need 7' }, 0, /column 1/],
    [{ rows: 'LAZYCONS 2\n G more', columns: ' x cost 3 more 1\n x need 1', rhs: ' rhs more 9' }, 27],
    [{ columns: ' x cost 3 need 1 $ a note\n x $ another', rhs: ' rhs need 7 $ 9\n rhs $ none' }, 21],
    [{ rows: ' L cap $ unused', tail: 'BOUNDS $ here\n LO bnd x 8 $ note\n PL bnd x $note' }, 24],
    [{ rows: ' G $r', columns: ' x cost 3 $r 1', rhs: ' rhs $r 2 * note' }, 6],
    [{ tail: 'BOUNDS\n FR bnd spare' }, 21, /"spare" is in neither/],
    [{ tail: 'BOUNDS\n LO bnd X 9' }, 21, /meant to be "x"/],
    [{ rhs: ' rhs need 7\n rhs need 8' }, 24, /gives "need" again/],
    [{ rhs: ' rhs need 7\n other cost 1\n need 9' }, 21, /several vectors/],
    [{ tail: 'RANGES\n rng cost 4' }, 21, /range of the N row/],
    [{ head: ' MAXIMIZE' }, 21, /"MAXIMIZE" stands before ROWS/],
    [{ tail: 'ENDATA\nBOUNDS\n LO bnd x 9' }, 21, /after ENDATA/],
    [{ columns: '    x         cost      3\n              need      1' }, 21],
    [{ columns: ' m MARKER INTORG\n x cost 3 need 2\n m MARKER INTEND', tail: 'BOUNDS\n PL b x' }, 12],
  ])('reads %j', async (parts, optimum, warning = /^$/) => {
    const { objective, warnings } = await reading(mps(parts));
    expect(objective).toBe(optimum);
    expect(warnings).toMatch(warning);
  });

  it.each([
    [{ columns: ' x cost 3\n y cost 1\n x cost 2' }, /"x" has two entries in row "cost"/],
    [{ head: 'OBJNAME need' }, /no N row/],
    [{ rows: ' N second 2 1 0 0' }, /several objectives/],
    [{ columns: " S3 set 'MARKER' 'SOSORG'" }, /type S1 or S2/],
    [{ tail: 'INDICATORS\n IF need x 1' }, /"x" must be binary/],
    [{ tail: 'QCMATRIX need\n x x 1' }, /non-linear rows/],
    [{ tail: 'QSECTION need\n x x 1' }, /non-linear rows/],
    [{ columns: ' x cost 3 need 1\n y cost 1', tail: 'QUADOBJ\n x y 1\n y x 1' }, /given twice/],
    [{ tail: 'BRANCH\n UP x 1' }, /"BRANCH" is neither a known section/],
    [{ rhs: ' *RHS* nede 7' }, /row "nede" is not declared/],
    [{ tail: 'ENDATA\nQSECTION\n x x 1' }, /must come before ENDATA/],
  ])('refuses %j', async (parts, message) => {
    expect(await refusal(readModel(mps(parts)))).toMatch(message);
  });
});

describe('LP', () => {
  it.each(['f[A-B]', 'f[-1,2]', 'f[a+b]', 'f[9:30]', 'f[a<=b]', 'f[New York]', 'f[[1],-2].x', 'f(-1)', 'f[a/2]'])(
    'keeps the name %s whole',
    async (name) => {
      const text = `Maximize\n 2 ${name} + g\nSubject To\n c${name}: ${name} + g <= 4.5\nBounds\n ${name} <= 3.5\n`;
      expect(await reading(`${text}Generals\n ${name}\nEnd`)).toEqual({
        objective: 7.5,
        names: [name, 'g'],
        warnings: '',
      });
    },
  );

  const lp = (rows: string) => `Maximize\n a + 2 b\nSubject To\n${rows}\nEnd\n`;

  it.each([
    [lp('PICK_==_1: a + b = 1'), 2],
    [lp('a+b<=3: a + b <= 3'), 6],
    [lp('a + b <= 9\nLazy Constraints 2\n a + b <= 4\nUser Cuts\n b <= 3'), 7],
    [lp('a + b <= 9\nLazy Constraints -1\n b <= 4'), 13],
    [lp('a + b <= 9\nLazy Constraints\n 2 b <= 4'), 11],
    [lp('1/2 a + 3/2 b <= 5/2'), 5],
    [lp('a + b <= 4\n b\u2212a <= 0'), 6],
    [lp('a + b +\n gen <= 4\n end - b >= 0\n end <= 1'), 5],
    ['Minimize 2 a subject to a >= 3 end', 6],
    ['Maximize a + 1 subject to 2 a <= 7 bounds a <= 9 generals a end', 4],
    ['\\ LP format - for model browsing.\nMaximize\n a-b + a\nSubject To\n a-b <= 2\n a <= 1\nEnd', 3],
    ['Maximize\n a-b + c\nSubject To\n a + c <= 2\nEnd', 2, /line 2: the "-" after "a" was read as a minus/],
    ['Maximize\n gen + x\nSubject To\n gen + x <= 5\nBinaries\ngen\nx\nEnd', 2, /"gen" was read as a variable/],
    [lp('a + b <= 1\n 2 (a + b) <= 4'), 2, /line 5: "\(a" was read as the name/],
    [lp('a + b <= 1\n a/2 <= 4'), 2, /"a\/2" was read as the name/],
    [lp('a + b <= 1\n abs(a) <= 4'), 2, /"abs\(a\)" was read as the name/],
  ])('reads %j', async (text, optimum, warning = /^$/) => {
    const { objective, warnings } = await reading(text);
    expect(objective).toBe(optimum);
    expect(warnings).toMatch(warning);
  });

  it.each([
    [lp('pick: S2:: a:1 b:1'), /same weight/],
    [lp('a * b <= 1'), /non-linear/],
    [lp('a = 1 <-> b <= 1'), /indicator constraints/],
    [lp('my row: a <= 1'), /name cannot hold a space/],
    [lp('a <= 1\nGeneral Constraints\n g: a = MAX ( b , 1 )'), /general constraints/],
    [lp('a <= 1\nMinimize\n b'), /several objectives/],
    ['Minimize multi-objectives\n first: Priority=1\n a\nSubject To\nEnd', /several objectives/],
    ['/* model */\nmax: 3x + 2y;\nc1: x + y <= 4;\n', /lp_solve/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(readModel(text, { format: 'lp' }))).toMatch(message);
  });
});

describe('SDPA', () => {
  const entries = '0 1 1 2 -2\n1 1 1 1 1\n1 1 2 2 1\n';

  it('reads a last variable that is in no constraint, with a warning', async () => {
    const { objective, warnings } = await reading(`2\n1\n2\n1 0\n${entries}`);
    expect(objective).toBeCloseTo(2, 5);
    expect(warnings).toMatch(/variable 2 is in no constraint/);
  });

  it('reads several such variables once the advice is followed', async () => {
    const text = `3\n1\n2\n1 0 0\n${entries}`;
    expect(await refusal(readModel(text))).toMatch(/add the line "3 1 1 1 0"/);
    expect((await reading(`${text}3 1 1 1 0\n`)).objective).toBeCloseTo(2, 5);
  });

  it.each([
    [`1\n1\n2\n1 5\n${entries}`, /line 4: expected 1 number .* "5" follows/],
    [`1\n1\n2 2\n1\n${entries}`, /line 3: .* "2" follows/],
    ['1\n1\n2\n1\n1 1 1 1 1 1 1 2 2 1\n', /line 5: expected "MATRIX/],
    ['1\n1\n2\n{1}\n{ {0, 1}, {1, 0} }\n{ {1, 0}, {0, 1} }\n', /dense form/],
    [`1\n1\n2\n1\n${entries}*RANK1\n*1\n`, /rank-1/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(readModel(text))).toMatch(message);
  });
});
