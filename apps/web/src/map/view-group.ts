import type { Map as LeafletMap } from 'leaflet';

/** Maps that pan and zoom together. A flat drawing follows only other flat drawings. */
export class ViewGroup {
  private readonly maps = new Set<LeafletMap>();
  private isFollowing = false;

  /** Returns the function that takes the map out again. */
  join(map: LeafletMap): () => void {
    const lead = (): void => {
      if (this.isFollowing) return;
      this.isFollowing = true;
      for (const other of this.maps) {
        if (other === map || other.options.crs !== map.options.crs) continue;
        other.setView(map.getCenter(), map.getZoom(), { animate: false });
      }
      this.isFollowing = false;
    };
    this.maps.add(map.on('move', lead));
    return (): void => {
      this.maps.delete(map.off('move', lead));
    };
  }
}
