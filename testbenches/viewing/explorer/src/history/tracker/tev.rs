//! A fragment's way from the edge rasteriser to the end of the TEV.

use gxsim_hdl::Cycle;
use gxsim_pipeline::token::Token;
use gxsim_pipeline::{BlockId, Gx};

use super::{Next, Tracker, on_offer};
use crate::history::fragment::{Fate, Fragment};
use crate::history::shading::{self, all_latched};

impl Tracker {
    pub(super) fn follow_rasterisers(&mut self, gx: &Gx, now: Cycle) {
        if let Some(Token::Data(quad)) = gx.nets.covered.taken(now)
            && let Some(fragment) = self.at(Next::EarlyZ, quad)
        {
            self.enter_z_unit(gx, now, fragment, true);
        }
        if let Some(Token::Data(coloured)) = gx.nets.coloured.sent(now)
            && self.covers(&coloured.quad)
            && let Some(&(fragment, _)) =
                self.alive.iter().find(|alive| !self.fragments[alive.0].clocks.contains_key("ras.colour"))
        {
            self.fragments[fragment].clocks.insert("ras.colour", now);
        }
        if let Some(Token::Data(quad)) = gx.nets.visible.taken(now)
            && let Some(fragment) = self.at(Next::Coordinate, quad)
        {
            // The quad has gone ahead with its first lookup, but cannot leave the combiner before its last.
            self.advance(fragment, "ras.coordinate", now, Some(Next::Combiner));
        }
    }

    pub(super) fn follow_tev(&mut self, gx: &Gx, now: Cycle) {
        let lane = self.pixel.lane();
        if let Some(Token::Data(coloured)) = on_offer(&gx.nets.coloured, now)
            && let Some(fragment) =
                self.at(Next::Combiner, &coloured.quad).or(self.at(Next::Coordinate, &coloured.quad))
        {
            let registers = self.tev.get_or_insert_with(|| Box::new(all_latched(gx, BlockId::combiner)));
            let Fragment { stages, raster_colours, .. } = &mut self.fragments[fragment];
            stages.extend(shading::stage(gx, registers, stages.len().min(15), lane));
            if gx.nets.coloured.taken(now).is_some() {
                let channels = coloured.colour.iter().take(registers.gen_mode.colours() as usize);
                *raster_colours = channels.map(|pixels| pixels[lane].into()).collect();
                self.tev = None;
                self.advance(fragment, "tev.combiner", now, Some(Next::ZBlend));
            }
        }
        if let Some(Token::Data(combined)) = gx.nets.combined.taken(now)
            && let Some(fragment) = self.at(Next::ZBlend, &combined.shaded.quad)
        {
            self.fragments[fragment].z_texture = shading::z_texture(gx, lane);
            self.advance(fragment, "tev.zblend", now, Some(Next::Alpha));
        }
        if let Some(Token::Data(shaded)) = gx.nets.blended.taken(now)
            && let Some(fragment) = self.at(Next::Alpha, &shaded.quad)
        {
            let test = shading::alpha_test(gx, lane, shaded.colour[lane]);
            self.advance(fragment, "tev.alpha", now, Some(Next::Fog));
            if !test.passed {
                self.reject(
                    fragment,
                    Fate::AlphaTest,
                    format!("its alpha is {}, and the test is {}", test.alpha, test.test),
                );
            }
            self.fragments[fragment].alpha_test = Some(test);
        }
        if let Some(Token::Data(shaded)) = gx.nets.kept.taken(now)
            && let Some(fragment) = self.at(Next::Fog, &shaded.quad)
        {
            self.fragments[fragment].fog = shading::fog(gx, lane, shaded.colour[lane]);
            self.advance(fragment, "tev.fog", now, Some(Next::LateZ));
        }
        if let Some(Token::Data(shaded)) = gx.nets.shaded.taken(now)
            && let Some(fragment) = self.at(Next::LateZ, &shaded.quad)
        {
            self.enter_z_unit(gx, now, fragment, false);
        }
    }
}
