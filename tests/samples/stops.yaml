waypoints:
  waypoint0:
    pose: [1.5, 2.25, 0.0]
    orientation: [1.0, 0.0, 0.0, 0.0]
  waypoint1:
    pose: [10.5, 2.25, 0.0]
    orientation: [1.0, 0.0, 0.0, 0.0]
  waypoint2:
    pose: [10.5, 7.0, 0.0]
    orientation: [1.0, 0.0, 0.0, 0.0]
