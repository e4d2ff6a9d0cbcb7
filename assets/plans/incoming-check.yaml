# About one minute, for a module with a clear view of the sky.
# The limits are a starting point: set yours from the data
# sheet, and from a module known to be good.
plan: 1
name: Incoming check
steps:
  - wait-for-fix: 90
  - dwell: 50
  - reset: { mode: hot, repeat: 3, timeout: 30, pause: 2 }
limits:
  - snrTop4 >= 40 dB-Hz
  - availability >= 98 %
  - precision.cep95 <= 10 m
  - link.checksumErrors <= 0
  - findings.restart <= 0
  - findings.position-jump <= 0
  - findings.time-step <= 0
  - ttff.hot.max <= 10 s
