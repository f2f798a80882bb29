;; A function for each kind of argument and result. test_calls.py adds the allocator and the manifest.

(func (export "answer") (result f64) (f64.const 42))
(func (export "root") (param f64 f64) (result f64) (f64.sqrt (f64.mul (local.get 0) (local.get 1))))
(func (export "choose") (param $first f64) (param f64 f64) (result f64)
  (select (local.get 1) (local.get 2) (f64.eq (local.get $first) (f64.const 1))))
(func (export "is_odd") (param f64) (result f64)
  (f64.convert_i64_u (i64.and (i64.trunc_f64_s (local.get 0)) (i64.const 1))))

(func $at (param $array i32) (param $place i32) (result i32)
  (i32.add (local.get $array) (i32.shl (local.get $place) (i32.const 3))))

(func (export "dot") (param $a i32) (param $count i32) (param $b i32) (param i32) (result f64) (local $sum f64)
  (loop $next
    (local.set $count (i32.sub (local.get $count) (i32.const 1)))
    (local.set $sum (f64.add (local.get $sum) (f64.mul
      (f64.load (call $at (local.get $a) (local.get $count)))
      (f64.load (call $at (local.get $b) (local.get $count))))))
    (br_if $next (local.get $count)))
  (local.get $sum))

(func (export "invert") (export "one_minus") (param $from i32) (param $count i32) (param $to i32)
  (loop $next
    (local.set $count (i32.sub (local.get $count) (i32.const 1)))
    (f64.store (call $at (local.get $to) (local.get $count))
      (f64.sub (f64.const 1) (f64.load (call $at (local.get $from) (local.get $count)))))
    (br_if $next (local.get $count))))

;; Moves the last of three axes to the front.
(func (export "rotate") (param $from i32) (param $i i32) (param $j i32) (param $k i32) (param $to i32)
  (local $place i32) (local $rows i32)
  (local.set $rows (i32.mul (local.get $i) (local.get $j)))
  (local.set $place (i32.mul (local.get $rows) (local.get $k)))
  (loop $next
    (local.set $place (i32.sub (local.get $place) (i32.const 1)))
    (f64.store
      (call $at (local.get $to) (i32.add
        (i32.mul (i32.rem_u (local.get $place) (local.get $k)) (local.get $rows))
        (i32.div_u (local.get $place) (local.get $k))))
      (f64.load (call $at (local.get $from) (local.get $place))))
    (br_if $next (local.get $place))))

;; It grows the memory, and so may move it, before it writes.
(func (export "survey") (param $from i32) (param $count i32) (param $to i32)
  (drop (memory.grow (i32.const 100)))
  (f64.store (local.get $to) (f64.load (local.get $from)))
  (f64.store offset=8 (local.get $to) (f64.convert_i32_u (local.get $count)))
  (f64.store offset=16 (local.get $to) (f64.convert_i32_u (i32.gt_u (local.get $count) (i32.const 1)))))

;; Gives its argument plus 8 in a fresh instance, and spoils the global, the memory and the table for the next.
(global $starts (mut f64) (f64.const 0))
(table 1 funcref)
(func $start (global.set $starts (f64.add (global.get $starts) (f64.const 5))))
(start $start)
(func (export "remember") (param f64) (result f64)
  (global.set $starts (f64.add (global.get $starts) (f64.const 1)))
  (f64.add (local.get 0) (f64.add (global.get $starts) (f64.load (i32.const 8))))
  (f64.store (i32.const 8) (f64.const 1000))
  (f64.add (f64.convert_i32_s
    (i32.add (memory.grow (i32.const 1)) (table.grow 0 (ref.null func) (i32.const 1))))))
