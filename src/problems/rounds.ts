import type { Scoreboard } from './scoreboard.js';

/** Effort is counted in elementary steps and never in seconds, so that a run repeats. This is under 0.1 s. */
export const FIRST_EFFORT = 2e7;
const EFFORT_GROWTH = 4;

/** The solver of one part of a graph. */
export interface Player {
  readonly standing: { readonly proven: boolean };
  /** Gives each of its methods a turn, in proportion to `effort`. */
  playRound(effort: number): Promise<void>;
}

/** Rounds of growing effort until all is proven or a limit is met. A hard part keeps no other from its turn. */
export async function playRounds(players: readonly Player[], board: Scoreboard): Promise<void> {
  let open = players;
  for (let effort = FIRST_EFFORT; open.length > 0; effort *= EFFORT_GROWTH) {
    for (const player of open) {
      if (!player.standing.proven) await player.playRound(effort);
      await board.run.checkpoint();
      if (board.limit) return;
    }
    open = open.filter(({ standing }) => !standing.proven);
  }
}
