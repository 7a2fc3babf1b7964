import React, { useId, useState, type ReactElement } from 'react';
import { color, createTint } from '../ui/palette';
import type { Selection } from '../ui/selection';
import type { Box } from './graph';
import { GraphBox } from './graph-box';
import type { Layout } from './layout';

interface GraphCanvasProps extends Omit<Selection, 'onSelect'> {
  boxes: readonly Box[];
  /** For each box, the number of neighbors that are not drawn. */
  hiddenNeighborCounts: readonly number[];
  layout: Layout;
  /** The id of the box to keep in view. */
  centerId: string | undefined;
  onOpen: (box: Box) => void;
  /** Called to show the neighbors of `box` that are not drawn. */
  onShowMore: (box: Box) => void;
}

const STROKES = { plain: createTint(color.muted, 60), lit: color.accent };

/**
 * Draws edges in SVG and boxes as buttons. The edges of the hovered or selected box are
 * highlighted.
 */
export function GraphCanvas(props: GraphCanvasProps): ReactElement {
  const { boxes, layout, selected } = props;
  const [hoveredBox, setHoveredBox] = useState<Box>();
  const markerId = useId().replaceAll(':', '');
  const lit = hoveredBox?.id ?? selected;
  // DOM order is tab order: column by column, top to bottom.
  const order = [...boxes.keys()].sort((a, b) => {
    const [first, second] = [layout.positions[a], layout.positions[b]];
    return first.x - second.x || first.y - second.y;
  });

  return (
    <>
      <svg aria-hidden width={layout.width} height={layout.height} style={{ display: 'block' }}>
        {Object.entries(STROKES).map(([variant, stroke]) => (
          <marker
            key={variant}
            id={`${markerId}-${variant}`}
            markerUnits="userSpaceOnUse"
            markerWidth="6"
            markerHeight="6"
            refX="6"
            refY="3"
            orient="auto"
          >
            <path d="M0 0 6 3 0 6Z" style={{ fill: stroke }} />
          </marker>
        ))}
        {layout.arrows.map(({ from, to, path }) => {
          const variant = boxes[from].id === lit || boxes[to].id === lit ? 'lit' : 'plain';
          return (
            <path
              key={`${from} ${to}`}
              d={path}
              markerEnd={`url(#${markerId}-${variant})`}
              style={{
                fill: 'none',
                stroke: STROKES[variant],
                strokeWidth: variant === 'lit' ? 1.5 : 1,
              }}
            />
          );
        })}
      </svg>
      {order.map((index) => {
        const box = boxes[index];
        return (
          <GraphBox
            key={box.id}
            box={box}
            position={layout.positions[index]}
            hiddenNeighborCount={props.hiddenNeighborCounts[index]}
            isCenter={box.id === props.centerId}
            selected={box.id === selected}
            revealing={props.revealing && box.id === selected}
            onRevealed={props.onRevealed}
            onOpen={props.onOpen}
            onShowMore={props.onShowMore}
            onHover={setHoveredBox}
          />
        );
      })}
    </>
  );
}
