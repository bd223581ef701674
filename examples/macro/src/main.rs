//! Seats guests at a round table. The search is written in Scheme, which has continuations to
//! backtrack with, and asks Rust who may sit together.

use scm2rs::{Result, Scheme, scheme};

scheme! {
    mod cards {
        (define-library (cards)
          (export place-card)
          (import (scheme base) (scheme char))
          (begin
            /// What is printed on the card for a seat.
            (define (place-card seat guest)
              (string-append (number->string seat) ". " (string-upcase guest)))))
    }
}

const FEUDS: [[&str; 2]; 3] = [["fox", "hen"], ["cat", "hen"], ["dog", "fox"]];

fn main() -> Result<()> {
    let mut vm = Scheme::new();
    let guests = ["fox", "hen", "cat", "dog", "owl"];
    let get_along =
        |a: String, b: String| !FEUDS.iter().any(|feud| feud.contains(&&*a) && feud.contains(&&*b));

    let plan: Option<Vec<String>> = scheme!(vm, {
        (import (scheme base) (search))
        (define host (car $guests))
        (first-solution
          (lambda ()
            (let seat ((seated (list host)))
              (if (= (length seated) (length $guests))
                  (begin (require ($get_along (car seated) host))
                         (reverse seated))
                  (let ((guest (choose $guests)))
                    (require (not (member guest seated)))
                    (require ($get_along guest (car seated)))
                    (seat (cons guest seated)))))))
    })?;
    let Some(plan) = plan else {
        println!("there is no peaceful plan");
        return Ok(());
    };
    for (seat, guest) in (1..).zip(&plan) {
        println!("{}", cards::place_card::<String>(&mut vm, seat, guest)?);
    }

    // Rust cannot read quasiquotation as tokens, so this body is a string.
    scheme! { vm, r#"
        (write `(table (seats ,(length $plan)) (order ,@(map string->symbol $plan))))
        (newline)
    "# }
}
