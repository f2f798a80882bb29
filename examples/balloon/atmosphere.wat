;; The standard atmosphere up to 20 km, as a Graphcal plugin. Every number is in SI units.
;; atmosphere.json says what the exports take and give.
;;
;;   scripts/build_plugin.py examples/balloon/atmosphere.wat
(module
  (import "graphcal" "fail" (func $fail (param i32 i32)))
  (memory (export "memory") 1)
  (data (i32.const 0) "the height must be from 0 to 20 km")

  ;; Each call has a new instance, so nothing needs to be freed.
  (global $free (mut i32) (i32.const 64))
  (func (export "graphcal_alloc") (param $size i32) (result i32)
    (global.get $free)
    (global.set $free (i32.add (global.get $free) (local.get $size))))
  (func (export "graphcal_free") (param i32 i32))

  ;; It falls by 6.5 K in each kilometre up to 11 km, and then stays.
  (func $temperature (param $height f64) (result f64)
    (f64.max (f64.const 216.65) (f64.sub (f64.const 288.15) (f64.mul (f64.const 0.0065) (local.get $height)))))

  ;; Integrates dp/dh = -g p / (R T) from sea level, in steps of 10 m.
  (func $pressure (param $height f64) (result f64)
    (local $at f64) (local $step f64) (local $half_loss f64) (local $pressure f64)
    (if (i32.or (f64.lt (local.get $height) (f64.const 0)) (f64.gt (local.get $height) (f64.const 20000)))
      (then (call $fail (i32.const 0) (i32.const 34))))
    (local.set $pressure (f64.const 101325))
    (loop $climb
      (local.set $step (f64.min (f64.const 10) (f64.sub (local.get $height) (local.get $at))))
      (local.set $half_loss
        (f64.div
          (f64.mul (f64.const 9.80665) (f64.div (local.get $step) (f64.const 2)))
          (f64.mul (f64.const 287.05287)
                   (call $temperature (f64.add (local.get $at) (f64.div (local.get $step) (f64.const 2)))))))
      (local.set $pressure
        (f64.mul (local.get $pressure)
                 (f64.div (f64.sub (f64.const 1) (local.get $half_loss))
                          (f64.add (f64.const 1) (local.get $half_loss)))))
      (local.set $at (f64.add (local.get $at) (f64.const 10)))
      (br_if $climb (f64.lt (local.get $at) (local.get $height))))
    (local.get $pressure))

  (func (export "density") (param $height f64) (result f64)
    (f64.div (call $pressure (local.get $height))
             (f64.mul (f64.const 287.05287) (call $temperature (local.get $height)))))

  ;; A record goes to the address in the last parameter, eight bytes for each field.
  (func (export "air") (param $height f64) (param $result i32)
    (f64.store (local.get $result) (call $temperature (local.get $height)))
    (f64.store offset=8 (local.get $result) (call $pressure (local.get $height)))))
