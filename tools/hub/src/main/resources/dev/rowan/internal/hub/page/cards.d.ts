// What the hub's records IncidentCard, FaultCard, HomeCard and BoardCard look like as JSON.

export interface Remark {
  text: string;
  bad: boolean;
}

export interface Spot {
  x: number;
  y: number;
}

export interface Suspect {
  address: string;
  text: string;
  marked: boolean;
}

export interface Incident {
  id: number;
  state: 'open' | 'taken' | 'closed';
  test: boolean;
  news: number;
  loud_news: number;
  mine: boolean;
  unseen: boolean;
  headline: string;
  who_and_where: string;
  when: string;
  status: string;
  details: string[];
  photo?: string;
  spot?: Spot;
  suspects: Suspect[];
  timeline: {time: string; text: string}[];
  told: Remark[];
}

export interface Fault {
  id: number;
  headline: string;
  where: string;
  when: string;
  details: string[];
  status?: string;
  can_see: boolean;
  told: Remark[];
}

export interface Home {
  name: string;
  title: string;
  badge: string;
  tone: string;
  robots: Remark[];
  sensors: Remark[];
  can_check: boolean;
  search?: string;
  percent?: number;
  notes: string[];
  zone: string;
}

export interface Past {
  id: number;
  when: string;
  headline: string;
  who_and_where: string;
  details: string[];
}

export interface Board {
  summary: string;
  tone: string;
  old?: string;
  carer?: string;
  logged_in: boolean;
  incidents: Incident[];
  more_incidents?: string;
  faults: Fault[];
  slips: Remark[];
  searchable: boolean;
  homes: Home[];
  more_homes?: string;
  history: Past[];
}

export interface Plan {
  box?: [number, number, number, number];
  origin: Spot & {yaw: number};
  resolution: number;
  floor: string;
  walls: string;
  places?: (Spot & {name: string})[];
}

/** Posts to an address, and then brings the page up to date, whether or not that got through. */
export type Send = (address: string, body?: object) => Promise<void>;
