/** Searches through flowcharts in which an exit returns only to the call that it was entered from. */
import { addTo, unique } from '../../runtime/collections';
import type { Arc, FlowGraph, Pace, Vertex } from '../flow-graph';
import { arcsAfter } from './guards';
import { componentsOf, finishingRanks } from './ordering';
import { extended, trailFrom, type Trail } from './trail';

/** Which paths count. */
export interface PathRules {
  readonly enters?: (vertex: Vertex) => boolean;
  readonly follows?: (arc: Arc) => boolean;
  /** Paths that have passed such a node are searched apart from those that have not. */
  readonly marks?: (vertex: Vertex) => boolean;
  /** Paths begin in the middle of an interview, so they may leave their first flowchart for any of its callers. */
  readonly returnsAnywhere?: boolean;
}

export interface Route {
  readonly trail: Trail;
  readonly marked: boolean;
  /** The path came into this flowchart by a call, so the way on from an exit is found at that call. */
  readonly called: boolean;
}

/** Routes with the same key have the same ways on. */
export function keyOf({ trail, marked, called }: Route): number {
  return trail.vertex.index * 4 + Number(marked) * 2 + Number(called);
}

export class Paths {
  /** The summaries: for each start that is called, one route to each exit that it reaches, marked and unmarked. */
  private readonly exits = new Map<Vertex, Route[]>();

  private constructor(
    private readonly graph: FlowGraph,
    private readonly rules: PathRules,
    private readonly pace: Pace,
  ) {}

  static async through(graph: FlowGraph, rules: PathRules, pace: Pace): Promise<Paths> {
    const paths = new Paths(graph, rules, pace);
    await paths.summarize();
    return paths;
  }

  /** The route that is just this trail, if the rules allow its end. */
  begin(trail: Trail): Route[] {
    return this.arrive({ trail, marked: false, called: false });
  }

  /** Each way to go one step on. A call has two kinds: into its flowchart for good, and through it. */
  next(route: Route): Route[] {
    const { flowchart, node, callee, outgoing } = route.trail.vertex;
    if (callee) {
      const inside = this.arrive({ ...route, trail: extended(route.trail, callee), called: true });
      return [...inside, ...this.exitsFrom(callee).flatMap((exit) => this.cross(route, exit))];
    }
    if (node.kind !== 'exit') return this.follow(route, outgoing);
    const callers = this.rules.returnsAnywhere && !route.called ? (this.graph.callers.get(flowchart) ?? []) : [];
    return callers.flatMap((call) => this.follow(route, arcsAfter(call, route.trail.vertex)));
  }

  exitsFrom(start: Vertex): readonly Route[] {
    return this.exits.get(start) ?? [];
  }

  /** One shortest route for each key that can be reached, the shortest first. A call passed through is one step. */
  async search(origins: readonly Route[], isWanted: (route: Route) => boolean = () => true): Promise<Route[]> {
    const found = new Map<number, Route>();
    const add = (route: Route): void => {
      if (!found.has(keyOf(route)) && isWanted(route)) found.set(keyOf(route), route);
    };
    origins.forEach(add);
    for (const route of found.values()) {
      await this.pace();
      this.next(route).forEach(add);
    }
    return [...found.values()];
  }

  /** All that can be reached, in groups of routes that lead to one another. Each comes before those that it leads to. */
  async components(origins: readonly Route[]): Promise<Route[][]> {
    const routes = new Map<number, Route>();
    const known = (route: Route): Route => {
      if (!routes.has(keyOf(route))) routes.set(keyOf(route), route);
      return routes.get(keyOf(route)) ?? route;
    };
    const successorsOf = (route: Route): Route[] => this.next(route).map(known);
    const ranks = await finishingRanks(origins.map(known), successorsOf, this.pace);
    return (await componentsOf(ranks, successorsOf, this.pace)).map((component) => [...component]);
  }

  private async summarize(): Promise<void> {
    type Item = readonly [start: Vertex, route: Route];
    const work = new Map<number, Item>();
    const add = (start: Vertex, routes: readonly Route[]): void => {
      for (const route of routes) {
        const key = keyOf(route) * this.graph.vertices.length + start.index;
        if (!work.has(key)) work.set(key, [start, route]);
      }
    };
    for (const start of unique(this.graph.vertices.flatMap(({ callee }) => callee ?? [])))
      add(start, this.begin(trailFrom(start)));

    const waitingCalls = new Map<Vertex, Item[]>();
    for (const [start, route] of work.values()) {
      await this.pace();
      const { node, callee, outgoing } = route.trail.vertex;
      if (callee) {
        addTo(waitingCalls, callee, [start, route]);
        for (const exit of this.exitsFrom(callee)) add(start, this.cross(route, exit));
      } else if (node.kind === 'exit') {
        addTo(this.exits, start, route);
        for (const [outerStart, call] of waitingCalls.get(start) ?? []) add(outerStart, this.cross(call, route));
      } else add(start, this.follow(route, outgoing));
    }
  }

  private cross(call: Route, exit: Route): Route[] {
    const arcs = arcsAfter(call.trail.vertex, exit.trail.vertex);
    return this.follow({ ...call, marked: call.marked || exit.marked }, arcs, exit.trail);
  }

  private follow(route: Route, arcs: readonly Arc[], inner?: Trail): Route[] {
    return arcs
      .filter((arc) => this.rules.follows?.(arc) ?? true)
      .flatMap((arc) => this.arrive({ ...route, trail: extended(route.trail, arc.to, arc, inner) }));
  }

  private arrive(route: Route): Route[] {
    const { vertex } = route.trail;
    if (this.rules.enters?.(vertex) === false) return [];
    return [this.rules.marks?.(vertex) ? { ...route, marked: true } : route];
  }
}
