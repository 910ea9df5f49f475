const FREEZING_KELVIN = 273.15;
/** At sea level in the standard atmosphere, in m/s. */
const SPEED_OF_SOUND = 340.3;
/** A warmer stream is more likely in Fahrenheit. */
const WARMEST_CELSIUS = 45;

const tidy = (value: number): number => Number(value.toPrecision(5));

function inKelvin(value: number): string | undefined {
  if (Math.abs(value) > 150) return undefined;
  return value > WARMEST_CELSIUS
    ? `in degrees Fahrenheit, give ${tidy(FREEZING_KELVIN + (value - 32) / 1.8)} (kelvin)`
    : `in degrees Celsius, give ${tidy(FREEZING_KELVIN + value)} (kelvin)`;
}

function inChords(value: number): string | undefined {
  return value >= 1 && value <= 100 ? `in percent of the chord, give ${tidy(value / 100)}` : undefined;
}

const GUESSES: Record<string, ((value: number) => string | undefined) | undefined> = {
  mach: (value) =>
    value > 1 ? `a speed in m/s, give about ${(value / SPEED_OF_SOUND).toPrecision(2)}` : undefined,
  reynolds(value) {
    if (value <= 0 || value >= 10_000) return undefined;
    return value < 100 ? `in millions, give ${value}e6` : `in thousands, give ${value}e3`;
  },
  temperature: inKelvin,
  wallTemperature: (value) =>
    value > 0 && value < 10 ? "a ratio, multiply it by the stream's temperature" : inKelvin(value),
  transition: inChords,
  thickness: inChords,
  camber: inChords,
};

/** For a value that is out of its option's range: a sentence to append on the unit that it may be in, or nothing. */
export function likelyUnit(name: string, value: number): string {
  const guess = GUESSES[name]?.(value);
  return guess ? ` If it is ${guess}.` : "";
}
