import { counted } from '@regraft/domain';
import type { CSSProperties, ReactElement } from 'react';
import './slider.css';

interface SwapSliderProps {
  label: string;
  least: number;
  most: number;
  value: number;
  onChange: (swaps: number) => void;
}

export function SwapSlider({ label, least, most, value, onChange }: SwapSliderProps): ReactElement {
  const filled = most > least ? Math.min(1, (value - least) / (most - least)) : 0;
  return (
    <input
      type="range"
      className="slider"
      style={{ '--filled': filled } as CSSProperties}
      data-fixed={least === most}
      aria-label={label}
      aria-valuetext={counted(value, 'swap')}
      min={least}
      max={most}
      value={value}
      onChange={(event) => onChange(event.target.valueAsNumber)}
    />
  );
}
