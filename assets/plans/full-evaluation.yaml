# About 75 minutes, for a module that stands still with a
# clear view of the sky.
# The limits are a starting point: set yours from the data
# sheet, and from a module known to be good.
plan: 1
name: Full evaluation
# To judge accuracy too, give the antenna's surveyed position,
# and add a limit such as accuracy.cep95 <= 10 m.
# reference: { lat: 12.5, lon: -34.25, altMsl: 15 }
steps:
  - wait-for-fix: 180
  - dwell: 1800
  - reset: { mode: hot, repeat: 20, timeout: 30, pause: 30 }
  - reset: { mode: warm, repeat: 20, timeout: 120, pause: 30 }
  # Cold starts come last, because they clear what the receiver has learnt.
  - reset: { mode: cold, repeat: 20, timeout: 180, pause: 30 }
limits:
  - snrTop4 >= 40 dB-Hz
  - availability >= 99.5 %
  - share.3d >= 99 %
  - dop.hdop <= 2
  - precision.cep50 <= 5 m
  - precision.cep95 <= 10 m
  - link.checksumErrors <= 0
  - findings.restart <= 0
  - findings.position-jump <= 0
  - findings.time-step <= 0
  - ttff.hot.p95 <= 10 s
  - ttff.warm.p95 <= 45 s
  - ttff.cold.p95 <= 50 s
  - ttff.cold.failed <= 0
